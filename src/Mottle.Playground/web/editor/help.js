import { byId, make } from "../dom.js";

/** @import { Topic } from "./language.js" */

const box = byId("help", HTMLElement);
const resting = [...box.childNodes];

/**
 * Shows a function's signature and what it, or the argument being typed, does.
 * @param {Topic | null | undefined} topic
 */
export function showHelp(topic) {
  if (!topic) return box.replaceChildren(...resting);
  const { entry, chained, argument } = topic;
  const parts = entry.arguments
    .slice(chained ? 1 : 0)
    .flatMap((each, index) => [index > 0 ? ", " : "", make(each === argument ? "b" : "span", {}, each.signature)]);
  const choices = argument?.choices.length ? ` (${argument.choices.join(", ")})` : "";
  box.replaceChildren(
    make("code", {}, make("span", { className: "function" }, `${chained ? "." : ""}${entry.name}`), "(", ...parts, ")"),
    make("p", {}, argument ? argument.doc + choices : entry.summary),
  );
}

/**
 * Shows a sentence in place of the help.
 * @param {string} text
 */
export function showNote(text) {
  box.replaceChildren(make("p", {}, text));
}
