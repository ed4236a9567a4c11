/**
 * The editor's own rough reading of a recipe, for colour and completion. It never fails; finding mistakes is the server's job.
 * @typedef {"comment" | "colour" | "number" | "quoted" | "name" | "blank" | "symbol"} Kind
 * @typedef {{ kind: Kind, text: string, start: number, end: number, line: number }} Token
 */

/** Past this many characters the editor leaves off colour, completion and handles, to keep typing quick. */
export const LONGEST_READ = 40_000;

const PATTERN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?(?:\*/|$))`,
    String.raw`(?<quoted>["“”][^"“”\n]*["“”]?|['‘’][^'‘’\n]*['‘’]?)`,
    String.raw`(?<colour>#\w*)`,
    String.raw`(?<number>0x[\da-f]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?f?)`,
    String.raw`(?<name>[\p{L}_][\p{L}\p{N}_]*)`,
    String.raw`(?<blank>\s+)`,
    String.raw`(?<symbol>\.\.|[-+*/%<>=!]=|&&|\|\||[^])`,
  ].join("|"),
  "giu",
);

/**
 * Tokens that together spell the whole text.
 * @param {string} text
 * @returns {Token[]}
 */
export function tokenise(text) {
  let line = 0;
  return Array.from(text.matchAll(PATTERN), ({ 0: match, index, groups = {} }) => {
    const kind = /** @type {Kind} */ (Object.keys(groups).find((each) => groups[each] !== undefined));
    line += match.split("\n").length - 1;
    return { kind, text: match, start: index, end: index + match.length, line };
  });
}

/** @type {(tokens: Token[]) => Token[]} */
export const meaningful = (tokens) => tokens.filter(({ kind }) => kind !== "blank" && kind !== "comment");

/** The types of GLSL and HLSL that a recipe may write before a name. */
export const TYPE = /^(?:(?:float|half|fixed)(?:[234]|2x2)?|vec[234]|mat2|double|int|bool)$/i;

const BEFORE_A_NAME = /^(?:param|output|fn|const|static|inline|precise|precision|highp|mediump|lowp)$/i;

/**
 * Whether a word is a keyword where it stands. Anywhere else it is a name like any other, as in `output = x`.
 * @param {Token[]} words Meaningful tokens.
 * @param {number} index
 */
export function isKeyword(words, index) {
  const [previous, { text, line }, after] = [words[index - 1], words[index], words[index + 1]];
  const next = after?.line === line ? after : undefined;
  if (previous?.text === ".") return false;
  if (BEFORE_A_NAME.test(text) || TYPE.test(text)) return next?.kind === "name";
  switch (text.toLowerCase()) {
    case "use":
      return next?.kind === "quoted";
    case "mottle":
      return next?.kind === "number";
    case "if":
      return next?.text === "(";
    case "in":
    case "else":
    case "return":
      return next?.text !== "=";
    default:
      return false;
  }
}

/**
 * The names that a recipe gives to its parameters, outputs and parts, and to its functions' arguments.
 * @param {Token[]} words Meaningful tokens.
 */
export function definitions(words) {
  const formals = new Set(ownFunctions(words).flatMap((each) => each.formals.map(({ index }) => index)));
  return words.flatMap((word, index) => {
    const [previous, next] = [words[index - 1]?.text.toLowerCase() ?? "", words[index + 1]?.text];
    const isGiven = formals.has(index) || (next === "=" && previous !== ".") || (TYPE.test(previous) && /^[;,]$/.test(next ?? ""));
    return word.kind === "name" && isGiven ? [{ name: word.text, index, isParameter: previous === "param" }] : [];
  });
}

/**
 * The functions that a recipe defines. An argument's `fallback` is the text of its default, or empty.
 * @param {Token[]} words Meaningful tokens.
 */
export function ownFunctions(words) {
  return words.flatMap((word, index) => {
    const previous = words[index - 1]?.text ?? "";
    const defines = (/^fn$/i.test(previous) || TYPE.test(previous)) && isKeyword(words, index - 1) && words[index + 1]?.text === "(";
    return defines ? [{ name: word.text, index, formals: formalsFrom(words, index + 2) }] : [];
  });
}

/** @type {(words: Token[], start: number) => { name: string, index: number, fallback: string }[]} */
function formalsFrom(words, start) {
  const formals = [];
  for (let index = start, depth = 0, inDefault = false; index < words.length; index++) {
    const { kind, text } = words[index];
    depth += Number(text === "(") - Number(text === ")");
    if (depth < 0 || text === "{") break;
    if (depth === 0 && (text === "," || text === "=")) inDefault = text === "=" && formals.length > 0;
    else if (inDefault) formals[formals.length - 1].fallback += text === "," ? ", " : text;
    else if (kind === "name" && words[index + 1]?.kind !== "name") formals.push({ name: text, index, fallback: "" });
  }
  return formals;
}
