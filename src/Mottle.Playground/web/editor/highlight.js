import { make } from "../dom.js";
import { definitions, isKeyword, meaningful, tokenise } from "./tokens.js";

/** @import { Token } from "./tokens.js" */

/** Past this many characters colour is left off, to keep typing quick. */
export const LONGEST_COLOURED = 40_000;

/**
 * The text as one element a line, coloured, with a mistake underlined.
 * @param {string} text
 * @param {{ start: number, end: number } | null} mistake
 */
export function highlight(text, mistake) {
  /** @type {Token[]} */
  const tokens = text.length > LONGEST_COLOURED ? [{ kind: "blank", text, start: 0, end: text.length, line: 0 }] : tokenise(text);
  const roles = rolesOf(meaningful(tokens));
  const lines = document.createDocumentFragment();
  let line = lines.appendChild(make("div"));
  let at = 0;

  const add = (/** @type {string} */ piece, /** @type {string} */ role) => {
    const [from, to] = mistake ? [mistake.start - at, mistake.end - at].map((index) => Math.max(index, 0)) : [0, 0];
    const node = make("span", { className: role }, piece.slice(0, from));
    if (from < Math.min(to, piece.length)) node.append(make("mark", {}, piece.slice(from, to)));
    node.append(piece.slice(to));
    if (role === "colour" && CSS.supports("color", piece)) node.style.setProperty("--swatch", piece);
    line.append(node);
    at += piece.length;
  };

  // A mistake at the end of a line, such as a missing bracket, has no character to underline.
  const endLine = () => mistake?.start === at && line.append(make("mark", { className: "gap" }));

  for (const token of tokens) {
    token.text.split("\n").forEach((piece, index) => {
      if (index > 0) {
        endLine();
        line = lines.appendChild(make("div"));
        at++;
      }
      if (piece) add(piece, roles.get(token) ?? (token.kind === "quoted" ? "number quoted" : token.kind));
    });
  }
  endLine();
  return lines;
}

/** @param {Token[]} words */
function rolesOf(words) {
  const parameters = new Set(
    definitions(words)
      .filter((name) => name.isParameter)
      .map(({ name }) => name.toLowerCase()),
  );
  /** @type {Map<Token, string>} */
  const roles = new Map();
  words.forEach((word, index) => {
    if (word.kind !== "name") return;
    const [previous, name, next] = [words[index - 1]?.text ?? "", word.text.toLowerCase(), words[index + 1]?.text];
    if (isKeyword(words, index)) roles.set(word, "keyword");
    else if (next === "(") roles.set(word, "function");
    else if (next === ":" && /^[(,]$/.test(previous)) roles.set(word, "label");
    else if (previous !== "." && (parameters.has(name) || /^[xyzwt]$/.test(name))) roles.set(word, "input");
  });
  return roles;
}
