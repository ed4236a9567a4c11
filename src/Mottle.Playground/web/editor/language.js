import { TYPE, definitions, meaningful, ownFunctions, tokenise } from "./tokens.js";

/**
 * @import { Argument, RecipeFunction } from "../api.js"
 * @import { Token } from "./tokens.js"
 * @typedef {{ entry: RecipeFunction, chained: boolean, argument?: Argument }} Topic What the help is about.
 * @typedef {{ label: string, insert: string, kind: string, topic?: Topic }} Suggestion
 * @typedef {{ entry?: RecipeFunction, chained: boolean, position: number, label?: string, used: string[] }} OpenCall
 */

/** @type {RecipeFunction} It reads a file, so it is part of the language and not of the catalogue. */
const RECIPE = {
  name: "recipe",
  summary: "Another file's result. Set its parameters by name; the rest keep their defaults.",
  arguments: [
    { name: "path", signature: '"path"', doc: "The file, from this one's folder.", optional: false, choices: [] },
    { name: "output", signature: "output: …", doc: "One of its outputs, in place of its result.", optional: true, choices: [] },
  ],
};

/** @type {Suggestion[]} What can start a statement, and can stand nowhere else. */
const STATEMENTS = [
  { label: "param", insert: "param ", kind: "slider" },
  { label: "output", insert: "output ", kind: "named result" },
  { label: "fn", insert: "fn ", kind: "new function" },
  { label: "use", insert: "use ", kind: "file of functions" },
  { label: "return", insert: "return ", kind: "result" },
];

/** @type {(label: string, kind: string) => Suggestion} */
const plain = (label, kind) => ({ label, insert: label, kind });

const AXES = [..."xyzwt"].map((axis) => plain(axis, axis === "t" ? "time" : "position"));

/** @type {(words: Token[], end: number) => Suggestion[]} */
const namesBefore = (words, end) =>
  definitions(words)
    .filter(({ index }) => words[index].end < end)
    .map(({ name, isParameter }) => plain(name, isParameter ? "parameter" : "name"));

/** Knows what may be typed where, and what it means, from the function catalogue and the recipe's own functions. */
export class Language {
  /** @param {RecipeFunction[]} functions */
  constructor(functions) {
    const aliases = functions.flatMap((entry) => (entry.aliases ?? []).map((name) => ({ ...entry, name })));
    this.functions = [...functions, ...aliases, RECIPE];
  }

  /**
   * The function under the caret, or else the call and argument that the caret is in.
   * @param {string} text
   * @param {number} caret
   * @returns {Topic | null}
   */
  topicAt(text, caret) {
    const words = meaningful(tokenise(text));
    const index = words.findIndex((word) => word.kind === "name" && word.start <= caret && caret <= word.end);
    const next = index < 0 ? undefined : words[index + 1];
    const callable = this.#callable(words);
    const entry = next?.text === "(" ? find(callable, words[index]) : undefined;
    if (entry) return { entry, chained: words[index - 1]?.text === "." };

    const call = openCall(callable, words.filter((word) => word.end <= (next?.text === ":" ? next.end : caret)));
    return call?.entry ? { entry: call.entry, chained: call.chained, argument: argumentOf(call) } : null;
  }

  /**
   * What could replace the word at the caret, best first.
   * @param {string} text
   * @param {number} caret
   * @param {boolean} asked Whether the user called for the list, which then opens even with nothing typed.
   * @returns {{ start: number, end: number, suggestions: Suggestion[] }}
   */
  complete(text, caret, asked) {
    const tokens = tokenise(text);
    const touched = tokens.find((token) => token.start < caret && caret <= token.end);
    const { start, end } = touched?.kind === "name" ? touched : { start: caret, end: caret };
    const typed = text.slice(start, caret).toLowerCase();
    const all = meaningful(tokens);
    const before = all.filter((word) => word.end <= start);
    const previous = before.at(-1);
    const callable = this.#callable(before);
    const call = openCall(callable, before);
    const choices = (previous?.text === ":" && call && argumentOf(call)?.choices) || [];

    // After "0." come digits, and after "param", "fn" or a type a new name.
    const endsNumber = before.at(-2)?.kind === "number" && before.at(-2)?.end === previous?.start;
    const afterDot = previous?.text === "." && !endsNumber;
    const idle = !typed && !asked && !afterDot && choices.length === 0;
    const declares = /^(param|fn|output)$/i.test(previous?.text ?? "") || TYPE.test(previous?.text ?? "");
    const unwanted = /comment|colour|number|quoted/.test(touched?.kind ?? "") || (declares && previous?.line === touched?.line);
    if (idle || unwanted) return { start, end, suggestions: [] };

    const bracket = text[end] === "(" ? "" : "()";
    /** @type {(entry: RecipeFunction) => Suggestion} */
    const calling = (entry) => ({ label: entry.name, insert: entry.name + bracket, kind: "function", topic: { entry, chained: afterDot } });
    const members = () => [...callable.filter(canChain).map(calling), ...channelsFor(typed).map((letters) => plain(letters, "channel"))];
    const values = () => [...namesBefore(all, start), ...AXES, ...callable.map(calling), ...(call ? [] : STATEMENTS)];
    const labels = call && /^[(,]$/.test(previous?.text ?? "") ? labelsOf(call) : [];
    const onlyChoices = choices.length > 0 && !typed;
    const candidates = afterDot ? members() : [...choices.map((choice) => plain(choice, "choice")), ...labels, ...(onlyChoices ? [] : values())];

    const rank = (/** @type {Suggestion} */ { label }) => label.toLowerCase().indexOf(typed);
    const distinct = [...new Map(candidates.map((item) => [`${item.kind} ${item.label}`, item])).values()];
    const suggestions = [
      ...distinct.filter((item) => rank(item) === 0),
      ...distinct.filter((item) => typed.length > 2 && rank(item) > 0),
    ];

    // A finished word must not turn Enter into a choice.
    const finished = !asked && (/^(in|else)$/.test(typed) || suggestions.some((item) => item.insert.toLowerCase() === typed));
    return { start, end, suggestions: finished ? [] : suggestions };
  }

  /**
   * The recipe's own functions, then the built-in ones that they do not hide.
   * @param {Token[]} words
   * @returns {RecipeFunction[]}
   */
  #callable(words) {
    const own = ownFunctions(words).map((defined) => {
      const summary = `Defined on line ${words[defined.index].line + 1}.`;
      const described = defined.formals.map(({ name, fallback }) => ({
        name,
        signature: fallback ? `${name}: ${fallback}` : name,
        doc: summary,
        optional: fallback !== "",
        choices: [],
      }));
      return { name: defined.name, summary, arguments: described };
    });
    const hidden = new Set(own.map(({ name }) => name.toLowerCase()));
    return [...own, ...this.functions.filter(({ name }) => !hidden.has(name))];
  }
}

/** @type {(callable: RecipeFunction[], word: Token | undefined) => RecipeFunction | undefined} */
const find = (callable, word) => callable.findLast(({ name }) => name.toLowerCase() === word?.text.toLowerCase());

/** @type {(typed: string) => string[]} A swizzle counts as a finished word, unless it starts `abs`, `ramp` or `bricks`. */
const channelsFor = (typed) => (/^([xyzw]{2,4}|[rgba]{2,4})$/.test(typed) && !/^(ab|ra|br)$/.test(typed) ? [typed] : [..."xyzwrgba"]);

/**
 * The innermost function call that these tokens leave open.
 * @param {RecipeFunction[]} callable
 * @param {Token[]} words
 */
function openCall(callable, words) {
  /** @type {OpenCall[]} */
  const open = [];
  words.forEach(({ text }, index) => {
    const [call, previous, earlier] = [open.at(-1), words[index - 1], words[index - 2]?.text ?? ""];
    if (text === "(") {
      const chained = earlier === ".";
      const isDefinition = /^fn$/i.test(earlier) || TYPE.test(earlier);
      open.push({ entry: isDefinition ? undefined : find(callable, previous), chained, position: chained ? 1 : 0, used: [] });
    } else if (text === ")") open.pop();
    else if (call && text === ",") Object.assign(call, { position: call.position + 1, label: undefined });
    else if (call && text === ":" && /^[(,]$/.test(earlier)) call.used.push((call.label = previous.text.toLowerCase()));
  });
  return open.findLast((call) => call.entry);
}

/** @type {(entry: RecipeFunction) => boolean} */
const canChain = (entry) => entry !== RECIPE && entry.arguments.length > 0 && !entry.arguments[0].optional;

/** @param {OpenCall} call */
function argumentOf({ entry, label, position, used }) {
  const all = entry?.arguments ?? [];
  if (label) return all.find(({ name }) => name.toLowerCase() === label);
  return used.length > 0 ? undefined : all[Math.min(position, all.length - 1)];
}

/** @type {(call: OpenCall) => Suggestion[]} The names of the arguments that have not been given yet. */
function labelsOf({ entry, chained, position, used }) {
  if (!entry) return [];
  return entry.arguments
    .slice(position - used.length)
    .filter(({ name, optional }) => !used.includes(name.toLowerCase()) && (optional || !/^(source|path)$/.test(name)))
    .map((argument) => ({
      label: `${argument.name}:`,
      insert: `${argument.name}: `,
      kind: "argument",
      topic: { entry, chained, argument },
    }));
}
