import { ask } from "../api.js";
import { byId, setText } from "../dom.js";
import { clamp, rounded } from "../numbers.js";
import { activeSlot } from "../slot.js";
import { cpu } from "../sources/cpu.js";
import { hull, rangesFor, surveyOf } from "../stage/levels.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { densityOf } from "../views/terrain.js";
import { views } from "../views/views.js";
import { numberBox } from "./controls.js";

/**
 * @import { Format } from "../api.js"
 * @import { ViewName } from "../state.js"
 * @typedef {Awaited<ReturnType<FileChoices["request"]>>} FileRequest
 */

/** @type {Record<ViewName, Format["sort"][]>} What each view can be made into. */
const SORTS = {
  image: ["picture", "animation", "heights", "terrain"],
  curve: ["picture"],
  slice: ["picture", "animation", "heights", "terrain"],
  terrain: ["picture", "animation", "heights", "terrain", "points"],
  sphere: ["picture", "animation", "heights"],
  tiles: ["picture", "animation", "heights", "terrain"],
  material: ["picture", "animation", "heights"],
  surface: ["surface"],
};

/** A GIF's frames last whole hundredths of a second. */
const FPS = 25;
const MOST_FRAMES = 1000;

/** A flipbook of this many is square. */
const SHEET_FRAMES = 16;

const [format, size] = ["format", "size"].map((id) => byId(id, HTMLSelectElement));
const [everyOutput, framesBox] = ["every-output", "frames"].map((id) => byId(id, HTMLInputElement));

const program = () => activeSlot().subject().program;

/**
 * The samples of a file. "As shown" on a sphere is a map with about as much detail as the picture.
 * @param {number} side 0 for as shown.
 */
export function gridFor(side) {
  const shown = views[state.view].grid(panes[state.active].size, program());
  return side || shown.globe ? views[state.view].bake(side || 2048, program()) : shown;
}

/** The menus of the export dialog's first tab. They offer only what can be made, and what the file's engine imports. */
export class FileChoices {
  /** @type {number | null} Null until the user chooses. */
  #typedFrames = null;

  #openedFor = "";

  /**
   * @param {Format[]} formats
   * @param {() => void} changed
   */
  constructor(formats, changed) {
    this.formats = formats;
    const change = () => {
      this.#layOut();
      changed();
    };
    const typeFrames = (/** @type {number} */ typed) => {
      const frames = clamp(Math.round(typed), 2, MOST_FRAMES);
      if (frames === this.#frames) return;
      this.#typedFrames = frames;
      change();
    };
    this.showFrames = numberBox(framesBox, typeFrames, () => 1);

    // A change on leaving the box would disable Download under the very click that left it.
    framesBox.addEventListener("input", () => Number(framesBox.value) >= 2 && typeFrames(Number(framesBox.value)));
    size.onchange = changed;
    everyOutput.onchange = change;
    format.onchange = () => {
      this.#typedFrames = null;
      change();
    };
  }

  get kind() {
    return /** @type {Format} */ (this.formats.find(({ name }) => name === format.value));
  }

  /** The outputs that get a file each; none, if there is to be one file. */
  get outputs() {
    return everyOutput.checked && this.#canTakeOutputs() ? program().outputs : [];
  }

  /** Suits the menus to the view and the recipe. Choices last until the view changes. */
  open() {
    const isPossible = (/** @type {Format} */ { sort }) =>
      SORTS[state.view].includes(sort) && (sort !== "animation" || program().usesTime) && (sort !== "points" || densityOf(program()) !== null);
    const offered = this.formats.filter(isPossible);
    const isNew = this.#openedFor !== state.view;
    const usual = state.view === "terrain" ? "deep" : "image";
    const wanted = isNew ? usual : format.value;
    format.replaceChildren(...offered.map(({ name, label }) => new Option(label, name, false, name === wanted)));
    if (isNew) {
      size.replaceChildren();
      this.#typedFrames = null;
      everyOutput.checked = state.view === "material";
    }
    this.#openedFor = state.view;
    this.#layOut();
  }

  /**
   * The file that the choices describe. Heights, under a colour field, are those beneath its colours.
   * @param {AbortSignal} signal
   */
  async request(signal) {
    const { slot, shown } = panes[state.active];
    const { name, sort } = this.kind;
    const grid = gridFor(Number(size.value));
    let subject = slot.subject();
    let ranges = shown?.ranges ?? rangesFor(subject.program, null);
    if (sort === "points") subject = { ...subject, scene: { ...subject.scene, output: densityOf(subject.program) || subject.scene.output } };
    else if (sort !== "picture" && sort !== "animation" && subject.program.channels > 1) {
      const scene = { ...subject.scene, relief: true };
      subject = { ...subject, scene, program: await ask("compile", scene, signal) };
      ranges = rangesFor(subject.program, await cpu.values(subject, surveyOf(shown?.grid ?? grid), signal));
    }
    const range = hull(ranges);
    const side = grid.globe?.radius ?? Math.min(grid.width * grid.step[0], grid.height * grid.step[1]);
    const height = rounded(((state.view === "material" ? state.depth : state.relief) * side) / (range[1] - range[0]), 3);
    const { level = 0, seamless = false } = shown?.drawing ?? {};
    const choices = { format: name, frames: this.#frames, everyOutput: this.outputs.length > 0, ownNormals: state.view === "material" };
    return { scene: subject.scene, grid, range, ranges, height, level, seamless, spacing: state.spacing, ...choices };
  }

  #canTakeOutputs() {
    return ["picture", "animation"].includes(this.kind.sort) && program().outputs.length > 0 && state.view !== "curve";
  }

  /** Unless it is a flipbook, an animation starts as a whole loop, or as two seconds. */
  get #frames() {
    const usual = format.value === "sheet" ? SHEET_FRAMES : clamp(Math.round((program().loop ?? 2) * FPS), 2, MOST_FRAMES / 2);
    return this.#typedFrames ?? usual;
  }

  #layOut() {
    const { sort, sides, mostSamples } = this.kind;
    const frames = sort === "animation" ? this.#frames : 1;
    const fits = (/** @type {number} */ side) => {
      const { width, height } = gridFor(side);
      const isFlat = sort === "surface" || SORTS[state.view].includes("terrain");
      return (isFlat || side % 2 === 0) && width * height * frames * Math.max(this.outputs.length, 1) <= mostSamples;
    };
    const offered = sides.filter(fits);

    // An engine's sizes differ from the next one's by a few samples, so the nearest to the last choice is kept.
    const wasChosen = size.value !== "" && size.dataset.sort === sort && (size.value !== "0" || offered.includes(0));
    const last = wasChosen ? Number(size.value) : usualSide(sort, offered);
    const chosen = offered.toSorted((a, b) => Math.abs(a - last) - Math.abs(b - last))[0];
    size.dataset.sort = sort;
    size.replaceChildren(...offered.map((side) => new Option(labelOf(side, sort), String(side), false, side === chosen)));

    this.showFrames(this.#frames);
    setText(byId("frames-note", HTMLElement), program().loop ? `in a ${program().loop} s loop` : `at ${FPS} a second`);
    byId("size-choice", HTMLElement).hidden = sides.length === 0;
    byId("frames-choice", HTMLElement).hidden = sort !== "animation";
    byId("outputs-choice", HTMLElement).hidden = !this.#canTakeOutputs();
  }
}

/** @type {(sort: Format["sort"], offered: number[]) => number} */
function usualSide(sort, offered) {
  if (sort === "animation") return 256;
  if (sort === "surface") return 129;
  return offered.includes(0) && state.view !== "tiles" ? 0 : 512;
}

/** @type {(side: number, sort: Format["sort"]) => string} */
function labelOf(side, sort) {
  const { width, height } = gridFor(side);
  const rest = state.view === "curve" ? " wide" : sort === "surface" ? ` × ${width} × ${width}` : ` × ${height}`;
  return `${side === 0 ? "As shown, " : ""}${width}${rest}`;
}
