import { byId, make } from "../dom.js";

/** @import { Suggestion } from "./language.js" */

const list = byId("completion", HTMLElement);

/** The list of suggestions under an editor's caret. The focus stays in the editor throughout. */
export class Completion {
  /** @type {Suggestion[]} */
  #suggestions = [];
  #index = 0;

  /**
   * @param {HTMLTextAreaElement} input
   * @param {(suggestion: Suggestion) => void} accept
   */
  constructor(input, accept) {
    this.input = input;
    this.accept = accept;
  }

  /** @returns {Suggestion | undefined} */
  get selected() {
    return this.#suggestions[this.#index];
  }

  /**
   * @param {Suggestion[]} suggestions
   * @param {DOMRect} word Where on the screen the word starts.
   */
  open(suggestions, word) {
    this.#suggestions = suggestions;
    list.replaceChildren(
      ...suggestions.map((suggestion, index) =>
        make(
          "li",
          { id: `suggestion-${index}`, role: "option", onclick: () => this.accept(suggestion) },
          suggestion.label,
          make("small", {}, suggestion.kind),
        ),
      ),
    );
    list.onpointerdown = (event) => event.preventDefault();
    list.hidden = false;
    const fitsBelow = word.bottom + list.offsetHeight < innerHeight;
    list.style.left = `${Math.max(4, Math.min(word.left - 11, innerWidth - list.offsetWidth - 4))}px`;
    list.style.top = `${fitsBelow ? word.bottom + 4 : word.top - list.offsetHeight - 4}px`;
    this.#select(0);
  }

  close() {
    this.#suggestions = [];
    list.hidden = true;
    this.input.removeAttribute("aria-activedescendant");
  }

  /**
   * Acts on a key if the list is open and the key is one of its own.
   * @param {string} key
   */
  take(key) {
    const { selected } = this;
    if (!selected) return false;
    if (key === "ArrowDown" || key === "ArrowUp") this.#select(this.#index + (key === "ArrowDown" ? 1 : -1));
    else if (key === "Enter" || key === "Tab") this.accept(selected);
    else if (key === "Escape") this.close();
    else {
      if (/^(Arrow|Page|Home|End)/.test(key)) this.close();
      return false;
    }
    return true;
  }

  /** @param {number} index */
  #select(index) {
    this.#index = (index + this.#suggestions.length) % this.#suggestions.length;
    [...list.children].forEach((item, place) => (item.ariaSelected = String(place === this.#index)));
    list.children[this.#index].scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", list.children[this.#index].id);
  }
}
