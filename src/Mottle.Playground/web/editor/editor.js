import { byId } from "../dom.js";
import { state, update } from "../state.js";
import * as cm from "../vendor/libraries.js";
import { Anatomy } from "./anatomy.js";
import { completion, selectedTopic } from "./completion.js";
import { showHelp } from "./help.js";
import { highlighting } from "./highlight.js";
import { LONGEST_READ } from "./tokens.js";

/**
 * @import { Extension } from "@codemirror/state"
 * @import { Slot } from "../slot.js"
 * @import { Span } from "./anatomy.js"
 * @import { Language } from "./language.js"
 * @typedef {Span & { insert: string }} Change
 */

/** Marks a change that is undone together with the one before it. */
const continues = cm.Annotation.define();

/** The history joins changes that are close in time. To it, all but typing happens at this one moment, however slow a drag is. */
const LONG_AGO = 1e6;

/** Alt with ↑ or ↓ nudges a number. Away from one, it must not move or copy a line. */
const KEYS = cm.defaultKeymap.filter(({ key = "" }) => !/^(Shift-)?Alt-Arrow(Up|Down)$/.test(key));

/** One recipe's text, in CodeMirror. Whatever changes the recipe does so here, so that all of it can be undone. */
export class Editor {
  anatomy = new Anatomy();

  /** Called when the caret has moved. */
  onSelect = () => {};

  #text = "";

  /** @type {unknown[]} What the decorations were made from, besides the text. */
  #decorated = [];

  /**
   * @param {Slot} slot
   * @param {Language} language
   * @param {string} nonce Admits CodeMirror's style sheet.
   * @param {(editor: Editor) => Extension} more
   */
  constructor(slot, language, nonce, more) {
    this.slot = slot;
    this.language = language;
    this.element = byId(`editor-${slot.index}`, HTMLElement);
    this.view = new cm.EditorView({
      parent: this.element,
      dispatchTransactions: (transactions) => this.#apply(transactions),
      extensions: [
        cm.EditorView.cspNonce.of(nonce),
        cm.EditorView.contentAttributes.of(() => ({
          "aria-label": `Recipe ${"AB"[slot.index]}`,
          "aria-describedby": "mistake",
          "aria-invalid": String(slot.error !== null),
        })),
        cm.EditorView.domEventHandlers({ beforeinput: typeOver }),
        cm.EditorView.lineWrapping,
        cm.lineNumbers(),
        cm.history({ joinToEvent: (change, isAdjacent) => isAdjacent || !!change.annotation(continues) }),
        completion(language),
        more(this),
        highlighting(() => this.#mistake()),
        cm.keymap.of([...KEYS, ...cm.historyKeymap]),
      ],
    });
  }

  get text() {
    return this.#text;
  }

  /** @param {Span} span */
  textAt({ from, to }) {
    return this.#text.slice(from, to);
  }

  /** Brings the editor into line with the state. */
  sync() {
    const { slot, view, anatomy } = this;
    const insert = state.texts[slot.index];
    this.element.hidden = state.active !== slot.index;
    if (insert !== this.#text) {
      return view.dispatch({ changes: { from: 0, to: this.#text.length, insert }, annotations: cm.Transaction.addToHistory.of(false) });
    }
    anatomy.follow(slot.holding || this.element.hidden ? null : insert);
    const sources = [slot.error, anatomy.text];
    if (sources.every((source, index) => source === this.#decorated[index])) return;
    this.#decorated = sources;
    view.dispatch({});
  }

  /**
   * Puts in another recipe, in a way that Ctrl+Z undoes.
   * @param {string} insert
   */
  replace(insert) {
    update({ active: this.slot.index, step: "" });
    this.change([{ from: 0, to: this.#text.length, insert }]);
    this.select({ from: 0, to: 0 });
    showHelp(null);
  }

  /**
   * Changes the text as one step of undo, or as more of the step before.
   * @param {Change[]} changes
   * @param {boolean} [continuing]
   */
  change(changes, continuing = false) {
    const annotations = [cm.Transaction.time.of(LONG_AGO), continuing ? continues.of(true) : cm.isolateHistory.of("before")];
    this.view.dispatch({ changes, annotations });
  }

  /** @param {Span} span */
  select({ from, to }) {
    const range = cm.EditorSelection.range(to, from);
    this.view.dispatch({ selection: range, effects: cm.EditorView.scrollIntoView(range, { yMargin: 24 }) });
  }

  selectMistake() {
    this.select(this.#mistake() ?? { from: 0, to: 0 });
    this.view.focus();
  }

  /** @param {readonly cm.Transaction[]} transactions */
  #apply(transactions) {
    const edits = transactions.filter(({ docChanged }) => docChanged);
    for (const { changes, newDoc } of edits) {
      this.anatomy.map(changes);
      this.#text = newDoc.toString();
    }
    this.view.update([...transactions, ...uncrossed(transactions.at(-1))]);
    if (edits.length > 0) update({ texts: state.texts.with(this.slot.index, this.#text) });
    if (transactions.some(({ selection }) => selection)) this.onSelect();
    if (this.view.hasFocus && !this.slot.holding && this.#text.length <= LONGEST_READ) {
      showHelp(selectedTopic(this.view) ?? this.language.topicAt(this.#text, this.view.state.selection.main.head));
    }
  }

  /** @returns {Span | null} */
  #mistake() {
    const { error } = this.slot;
    if (!error?.place || error.text !== this.#text) return null;
    const { line, column, length } = error.place;
    const from = error.text.split("\n", line - 1).reduce((sum, above) => sum + above.length + 1, column - 1);
    return { from: Math.min(from, error.text.length), to: Math.min(from + length, error.text.length) };
  }
}

/**
 * An edit that swallows the selection leaves its start after its end, which no decoration or command can take. It becomes a caret.
 * @param {cm.Transaction | undefined} last
 */
function uncrossed(last) {
  if (!last) return [];
  const { from, to } = last.newSelection.main;
  return from > to ? [last.state.update({ selection: { anchor: to }, annotations: cm.Transaction.addToHistory.of(false) })] : [];
}

/**
 * Types over a selection. Left to itself, the browser carries the old text's colour over in an inline style, which the page's policy forbids.
 * @type {(event: InputEvent, view: cm.EditorView) => boolean}
 */
function typeOver(event, view) {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  const { from, to } = view.state.selection.main;
  if (event.inputType !== "insertText" || !event.cancelable || !event.data || !range || from === to) return false;

  // The editor hears of a new selection a moment after the browser has it.
  if (view.posAtDOM(range.startContainer, range.startOffset) !== from || view.posAtDOM(range.endContainer, range.endOffset) !== to) return false;
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/**
 * Lets Ctrl+Z and Ctrl+Y reach the text from a handle, a node or the picture. Other boxes keep them for their own typing.
 * @param {KeyboardEvent} event
 * @param {Editor} editor
 */
export function undoFromAnywhere(event, { view }) {
  const { target, defaultPrevented, ctrlKey, metaKey, shiftKey } = event;
  const key = event.key.toLowerCase();
  const isTyping = target instanceof HTMLInputElement && target.type === "text" && target.value !== target.defaultValue;
  if (defaultPrevented || isTyping || !(ctrlKey || metaKey) || !/^[zy]$/.test(key) || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  (key === "y" || shiftKey ? cm.redo : cm.undo)(view);
}
