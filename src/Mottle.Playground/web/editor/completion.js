import { byId } from "../dom.js";
import * as cm from "../vendor/libraries.js";
import { LONGEST_READ } from "./tokens.js";

/**
 * @import { Completion, CompletionSource } from "@codemirror/autocomplete"
 * @import { Language, Suggestion, Topic } from "./language.js"
 * @typedef {Completion & { topic?: Topic }} Option
 */

/** @type {(view: cm.EditorView) => Topic | undefined} What the highlighted suggestion is about. */
export const selectedTopic = (view) => /** @type {Option | null} */ (cm.selectedCompletion(view.state))?.topic;

/**
 * Offers what the language suggests.
 * @param {Language} language
 */
export function completion(language) {
  /** @type {CompletionSource} */
  const source = ({ state: { doc }, pos, explicit }) => {
    if (doc.length > LONGEST_READ) return null;
    const { start, end, suggestions } = language.complete(doc.toString(), pos, explicit);
    return suggestions.length > 0 ? { from: start, to: end, options: suggestions.map(optionOf), filter: false } : null;
  };
  return [
    cm.autocompletion({ override: [source], icons: false, activateOnTypingDelay: 0, interactionDelay: 0 }),

    // The editor would cut the list off at its edge.
    cm.tooltips({ parent: byId("suggestions", HTMLElement) }),
    cm.keymap.of([{ key: "Tab", run: cm.acceptCompletion }]),
    cm.EditorView.inputHandler.of(typeOverBracket),
  ];
}

/** @type {(suggestion: Suggestion) => Option} */
const optionOf = ({ label, insert, kind, topic }) => ({
  label,
  topic,
  detail: kind,
  apply(view, _, from, to) {
    const takesMore = topic && insert.endsWith("()") && topic.entry.arguments.length > (topic.chained ? 1 : 0);
    view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length - (takesMore ? 1 : 0) } });
    if (topic?.argument?.choices.length) cm.startCompletion(view);
  },
});

/** @type {(view: cm.EditorView, from: number, to: number, typed: string) => boolean} Completion closed this bracket already. */
function typeOverBracket(view, from, to, typed) {
  const text = typed === ")" && from === to ? view.state.doc.toString() : "";
  const isClosed = text[to] === ")" && text.split("(").length <= text.split(")").length;
  if (isClosed) view.dispatch({ selection: { anchor: to + 1 } });
  return isClosed;
}
