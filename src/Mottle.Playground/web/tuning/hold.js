import { ask } from "../api.js";
import { showHelp, showNote } from "../editor/help.js";
import { undo } from "../vendor/libraries.js";
import { channelsOf, isColour, numberIn } from "./literals.js";

/**
 * @import { Span } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 *
 * @typedef {object} Grip How a literal may move.
 * @property {string | null} parameter The one that stands for it.
 * @property {number | null} min
 * @property {number | null} max
 * @property {boolean} open Whether the limits themselves are ruled out.
 * @property {boolean} whole
 *
 * @typedef {(before: string, grip: Grip, index: number) => string} Rewrite A literal's new text, from what it was when taken.
 */

/** @type {Grip} For a recipe that the server cannot read. */
const FREE = { parameter: null, min: null, max: null, open: false, whole: false };

/** A hold starts with a question to the server, so all that is done with holds waits its turn. */
let turn = Promise.resolve();

/** @type {Hold | null} */
let latest = null;

/** @type {(work: () => unknown) => void} */
const inTurn = (work) => void (turn = turn.then(work).then(() => {}, reportError));

/**
 * Literals that are being dragged or picked. The text changes all the while, as one step of undo. The picture is of a recipe
 * with parameters in their places, so the changing text is not compiled until release.
 */
export class Hold {
  /** @type {{ before: string, grip: Grip }[]} */
  #held = [];

  /** @type {Map<string, number>} */
  #values = new Map();

  #changed = false;
  #released = false;

  /**
   * @param {Editor} editor
   * @param {Span[]} places
   */
  constructor(editor, places) {
    latest?.release();
    latest = this;
    this.editor = editor;
    this.places = places;
    inTurn(() => this.#take());
  }

  /** @param {Rewrite} rewrite */
  move(rewrite) {
    if (this.#released) return;
    inTurn(() => {
      const { editor, places } = this;
      const changes = this.#held.map(({ before, grip }, index) => ({ ...places[index], insert: rewrite(before, grip, index) }));
      if (changes.every((change) => change.insert === editor.textAt(change))) return;
      this.#held.forEach(({ grip: { parameter } }, index) => {
        const { insert } = changes[index];
        if (parameter === null) return;
        if (isColour(insert)) channelsOf(insert).forEach((value, channel) => this.#values.set(`${parameter}_${"rgba"[channel]}`, value));
        else this.#values.set(parameter, numberIn(insert));
      });
      editor.change(changes, this.#changed);
      this.#changed = true;
    });
  }

  /** @param {boolean} [keep] False puts the text back. */
  release(keep = true) {
    if (this.#released) return;
    this.#released = true;
    inTurn(() => {
      if (!keep && this.#changed) undo(this.editor.view);
      showHelp(null);
      this.editor.slot.release();
    });
  }

  async #take() {
    const { editor, places } = this;
    if (!places.every((place) => editor.anatomy.has(place))) return;
    editor.slot.hold();
    const texts = places.map((place) => editor.textAt(place));

    /** @type {{ recipe: string | null, grips: Grip[] }} */
    const { recipe, grips } = await ask("hold", { recipe: editor.text, places }).catch(() => ({ recipe: null, grips: [] }));
    this.#held = texts.map((before, index) => ({ before, grip: grips[index] ?? FREE }));
    if (this.#released) return;
    if (recipe === null) showNote("This value cannot be a parameter, so it takes effect when you let go.");
    else editor.slot.loosen(recipe, this.#values);
  }
}
