import { ask } from "../api.js";
import { update } from "../state.js";
import { LONGEST_READ } from "./tokens.js";

/**
 * @import { ChangeDesc } from "@codemirror/state"
 * @typedef {{ from: number, to: number }} Span
 * @typedef {{ key: string, name: string, kind: "parameter" | "name" | "output" | "result", place: Span, inputs: string[] }} Step
 * @typedef {{ name: string, kind: "number" | "colour" | "other", place: Span, label: Span | null }} Given An argument.
 *
 * @typedef {object} Call
 * @property {string} name
 * @property {string | null} builtIn Its name in the catalogue.
 * @property {boolean} chained
 * @property {Span} place Of the name.
 * @property {Span} close Of the last bracket.
 * @property {Given[]} arguments Those between the brackets.
 *
 * @typedef {{ steps: Step[], calls: Call[], numbers: Span[], colours: Span[] }} Parts
 */

/** @type {Parts} */
const NOTHING = { steps: [], calls: [], numbers: [], colours: [] };

/** @type {(value: unknown) => Span[]} */
const spansIn = (value) =>
  value instanceof Object ? ("from" in value ? [/** @type {Span} */ (value)] : Object.values(value).flatMap(spansIn)) : [];

/** @type {(parts: Parts) => string} */
const shapeOf = (parts) => JSON.stringify(parts, (key, value) => (key === "from" || key === "to" ? undefined : value));

/** @type {(outer: Span, inner: Span) => boolean} */
export const contains = (outer, inner) => outer.from <= inner.from && inner.to <= outer.to;

/**
 * Where the server's parser found a text's steps, calls and literals. The spans move with every edit, and `parts` is a new
 * object only when the recipe has another shape, so a control can keep hold of its span.
 */
export class Anatomy {
  parts = NOTHING;

  /** The last text that was parsed. */
  text = "";

  /** Whether an edit has swallowed a span since then, and left a text that does not parse. */
  isLost = false;

  /** @type {Span[]} */
  #spans = [];

  /** @type {string | null} */
  #asked = null;

  #swallowed = false;

  /** @param {Span} span */
  has(span) {
    return this.#spans.includes(span);
  }

  /** @param {ChangeDesc} changes */
  map(changes) {
    for (const span of this.#spans) {
      this.#swallowed ||= changes.touchesRange(span.from, span.to) === "cover";
      Object.assign(span, { from: changes.mapPos(span.from, -1), to: changes.mapPos(span.to, 1) });
    }
  }

  /**
   * Asks about a text, unless it was the last. An answer about an earlier one is dropped.
   * @param {string | null} recipe Null keeps the parts as they are.
   */
  async follow(recipe) {
    if (recipe === this.#asked) return;
    this.#asked = recipe;
    if (recipe === null) return;

    /** @type {Parts | null} The slot reports a mistake. */
    const parts = recipe.length > LONGEST_READ ? await NOTHING : await ask("anatomy", { recipe }).catch(() => null);
    if (recipe !== this.#asked) return;
    if (parts) {
      const spans = spansIn(parts);
      if (shapeOf(parts) === shapeOf(this.parts)) this.#spans.forEach((span, index) => Object.assign(span, spans[index]));
      else [this.parts, this.#spans] = [parts, spans];
      [this.text, this.#swallowed] = [recipe, false];
    }
    this.isLost = this.#swallowed;
    update({});
  }
}
