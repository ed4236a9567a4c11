import * as cm from "../vendor/libraries.js";
import { definitions, isKeyword, LONGEST_READ, meaningful, tokenise } from "./tokens.js";

/**
 * @import { Span } from "./anatomy.js"
 * @import { Token } from "./tokens.js"
 */

/**
 * Colours the text, underlines a mistake, and keeps the selection in sight while the focus is elsewhere.
 * @param {() => Span | null} mistake
 */
export function highlighting(mistake) {
  return [
    cm.EditorView.decorations.compute(["doc"], ({ doc }) => cm.Decoration.set(doc.length > LONGEST_READ ? [] : colours(doc.toString()))),
    cm.EditorView.decorations.of(({ state, hasFocus }) => {
      const [wrong, { from, to }] = [mistake(), state.selection.main];
      const marks = hasFocus || from >= to ? [] : [cm.Decoration.mark({ class: "chosen" }).range(from, to)];

      // A mistake at the end of a line, such as a missing bracket, has no character to underline.
      if (wrong && state.sliceDoc(wrong.from, wrong.to).trim()) marks.push(cm.Decoration.mark({ tagName: "mark" }).range(wrong.from, wrong.to));
      else if (wrong) marks.push(cm.Decoration.line({ class: "unfinished" }).range(state.doc.lineAt(wrong.from).from));
      return cm.Decoration.set(marks, true);
    }),
  ];
}

/** @param {string} text */
function colours(text) {
  const tokens = tokenise(text).filter(({ kind }) => kind !== "blank");
  const roles = rolesOf(meaningful(tokens));
  return tokens.map((token) => cm.Decoration.mark({ class: roles.get(token) ?? token.kind }).range(token.start, token.end));
}

/** @param {Token[]} words */
function rolesOf(words) {
  const parameters = new Set(definitions(words).flatMap(({ name, isParameter }) => (isParameter ? [name.toLowerCase()] : [])));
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
