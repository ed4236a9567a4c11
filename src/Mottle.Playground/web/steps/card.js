import { contextOf, make, setText } from "../dom.js";
import { contains } from "../editor/anatomy.js";
import { rounded } from "../numbers.js";
import { pictureOf } from "../sources/cpu.js";
import { extremes } from "../sources/source.js";
import { rangesFor } from "../stage/levels.js";
import { state, update } from "../state.js";

/**
 * @import { Range } from "../api.js"
 * @import { Step } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 * @typedef {{ samples: string, ranges: (Range | null)[], usesTime: boolean }} Sketch The samples are float32, in base 64.
 */

/** The samples along a thumbnail's side. */
export const SIDE = 96;

/** A step's thumbnail, which previews it, with a caption, which only selects it. */
export class Card {
  canvas = make("canvas", { width: SIDE, height: SIDE });

  /** @type {Sketch | null} */
  sketch = null;

  #constant = make("span");
  #title = make("b");
  #calls = make("small");

  /** @param {string} key */
  constructor(key) {
    this.key = key;
    this.picture = make("button", { className: "thumbnail" }, this.canvas, this.#constant);
    this.caption = make("button", { className: "caption" }, this.#title, this.#calls);
    this.element = make("div", { className: "step" }, this.picture, this.caption);
  }

  /**
   * @param {Editor} editor
   * @param {Step} step
   */
  standFor(editor, { key, name, kind, place }) {
    this.element.dataset.kind = kind;
    const calls = editor.anatomy.parts.calls.filter((call) => contains(place, call.place)).map((call) => call.name);
    setText(this.#title, name);
    setText(this.#calls, [...new Set(calls)].join(", "));
    Object.assign(this.caption, { ariaLabel: `Select ${name}`, title: name, onclick: () => editor.select(place) });
    this.picture.ariaLabel = `Preview ${name}`;
    this.picture.onclick = () => {
      editor.select(place);

      // The material is made of all the outputs, and would look the same.
      const view = state.view === "material" && kind !== "result" ? "image" : state.view;
      update(kind === "name" ? { view, step: key } : { view, step: "", output: kind === "output" ? name : "" });
    };
  }

  /** @param {Sketch | null} sketch Null if the step cannot be drawn. */
  draw(sketch) {
    const context = contextOf(this.canvas);
    this.sketch = sketch;
    context.clearRect(0, 0, SIDE, SIDE);
    if (!sketch) return setText(this.#constant, "");

    const data = new Float32Array(Uint8Array.from(atob(sketch.samples), (letter) => letter.charCodeAt(0)).buffer);
    const samples = { data, stride: sketch.ranges.length, channels: sketch.ranges.length };
    const ranges = rangesFor(sketch, samples, this.element.dataset.kind === "name");
    context.drawImage(pictureOf(samples, this.canvas, ranges), 0, 0);
    const [low, high] = extremes(samples)?.map((end) => rounded(end, 3)) ?? [];
    setText(this.#constant, low === high ? String(low ?? "NaN") : "");
    this.picture.title = low === high ? "" : `From ${low} to ${high} here`;
  }
}
