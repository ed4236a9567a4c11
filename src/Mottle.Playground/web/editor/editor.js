import { byId } from "../dom.js";
import { state, update } from "../state.js";
import { Completion } from "./completion.js";
import { showHelp } from "./help.js";
import { highlight, LONGEST_COLOURED } from "./highlight.js";

/**
 * @import { Slot } from "../slot.js"
 * @import { Language, Suggestion } from "./language.js"
 */

/** A plain text area, so that undo, selection and input methods are the browser's own, over a coloured copy of its text. */
export class Editor {
  /** @type {[string, Slot["error"]] | null} */
  #painted = null;

  #word = { start: 0, end: 0 };
  #scripted = false;

  /**
   * @param {Slot} slot
   * @param {Language} language
   */
  constructor(slot, language) {
    this.slot = slot;
    this.language = language;
    this.element = byId(`editor-${slot.index}`, HTMLElement);
    this.copy = byId(`colours-${slot.index}`, HTMLElement);
    const input = (this.input = byId(`recipe-${slot.index}`, HTMLTextAreaElement));
    this.completion = new Completion(input, (suggestion) => this.#accept(suggestion));

    input.addEventListener("input", (event) => {
      update({ texts: state.texts.with(slot.index, input.value) });
      const typing = event instanceof InputEvent && event.inputType === "insertText";
      if (!this.#scripted && (typing || this.completion.selected)) this.#suggest(false);
    });
    input.onkeydown = (event) => this.#press(event);
    input.onblur = input.onpointerdown = this.element.onwheel = () => this.completion.close();
    input.onkeyup = input.onpointerup = () => this.#explain();
  }

  /** Brings the editor into line with the state. */
  sync() {
    const { slot, input } = this;
    const text = state.texts[slot.index];
    this.element.hidden = state.active !== slot.index;
    if (input.value !== text) input.value = text;
    if (this.#painted?.[0] === text && this.#painted[1] === slot.error) return;
    this.#painted = [text, slot.error];
    input.ariaInvalid = String(slot.error !== null);
    this.copy.replaceChildren(highlight(text, this.#mistake()));
  }

  /**
   * Replaces the whole text in a way that Ctrl+Z undoes.
   * @param {string} text
   */
  replace(text) {
    const focused = document.activeElement;
    if (state.active !== this.slot.index) update({ active: this.slot.index });
    this.#type(text, 0, this.input.value.length);
    this.input.setSelectionRange(0, 0);
    this.element.scrollTop = 0;
    showHelp(null);
    if (focused instanceof HTMLElement && focused !== this.input) {
      this.input.blur();
      focused.focus();
    }
  }

  selectMistake() {
    const { start = 0, end = 0 } = this.#mistake() ?? {};
    this.input.focus();
    this.input.setSelectionRange(start, end);
    this.copy.querySelector("mark")?.scrollIntoView({ block: "nearest" });
  }

  #mistake() {
    const { error } = this.slot;
    if (!error?.place || error.text !== this.input.value) return null;
    const { line, column, length } = error.place;
    const start = error.text.split("\n", line - 1).reduce((sum, above) => sum + above.length + 1, column - 1);
    return { start, end: start + length };
  }

  /** @type {(text: string, start: number, end: number) => void} */
  #type(text, start, end) {
    const { input } = this;
    input.focus({ preventScroll: true });
    input.setSelectionRange(start, end);
    this.#scripted = true;

    // Deprecated, yet the only way to change a text area and keep its undo history.
    if (document.activeElement !== input || !document.execCommand("insertText", false, text)) {
      input.setRangeText(text, start, end, "end");
      input.dispatchEvent(new Event("input"));
    }
    this.#scripted = false;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { value, selectionStart: start, selectionEnd: end } = this.input;
    if (event.isComposing) return;
    if (event.key === " " && event.ctrlKey) this.#suggest(true);
    else if (this.completion.take(event.key)) this.#explain();
    else if (event.key === "Enter") {
      const line = value.slice(0, start).split("\n").at(-1) ?? "";
      this.#type(`\n${line.slice(0, line.length - line.trimStart().length)}`, start, end);
    } else if (event.key === ")" && start === end && value[end] === ")" && value.split("(").length <= value.split(")").length) {
      // Completion closed this bracket already.
      this.input.setSelectionRange(end + 1, end + 1);
      this.completion.close();
    } else return;
    event.preventDefault();
  }

  /** @param {boolean} asked */
  #suggest(asked) {
    const { value, selectionEnd } = this.input;
    if (value.length > LONGEST_COLOURED) return;
    const { suggestions, ...word } = this.language.complete(value, selectionEnd, asked);
    this.#word = word;
    if (suggestions.length > 0) this.completion.open(suggestions, this.#placeOf(word.start));
    else this.completion.close();
    this.#explain();
  }

  /** @param {Suggestion} suggestion */
  #accept({ insert, kind, topic }) {
    this.completion.close();
    this.#type(insert, this.#word.start, this.#word.end);
    const takesMore = topic && topic.entry.arguments.length > (topic.chained ? 1 : 0);
    const caret = this.input.selectionEnd - (insert.endsWith("()") && takesMore ? 1 : 0);
    this.input.setSelectionRange(caret, caret);
    if (kind === "argument") this.#suggest(false);
    this.#explain();
  }

  #explain() {
    const { value, selectionEnd } = this.input;
    if (value.length <= LONGEST_COLOURED) showHelp(this.completion.selected?.topic ?? this.language.topicAt(value, selectionEnd));
  }

  /**
   * Where a character is on the screen, measured in the coloured copy.
   * @param {number} offset
   */
  #placeOf(offset) {
    const above = this.input.value.slice(0, offset).split("\n");
    const line = this.copy.children[above.length - 1];
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    for (let column = above[above.length - 1].length, node = texts.nextNode(); node instanceof Text; node = texts.nextNode()) {
      if (node.length > 0 && column <= node.length) {
        const range = new Range();
        range.setStart(node, column);
        range.collapse(true);
        return range.getBoundingClientRect();
      }
      column -= node.length;
    }
    return line.getBoundingClientRect();
  }
}
