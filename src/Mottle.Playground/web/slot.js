import { ask, messageOf, Refusal } from "./api.js";
import { clamp } from "./numbers.js";
import { cpu } from "./sources/cpu.js";
import { gpu } from "./sources/gpu.js";
import { state, update, watch } from "./state.js";
import { views } from "./views/views.js";

/**
 * @import { Parameter, Place, Program, Scene } from "./api.js"
 * @import { Subject } from "./sources/source.js"
 *
 * @typedef {object} Build
 * @property {string} whole The recipe.
 * @property {string} text What was compiled: the same, or else a recipe whose result is the step on show.
 * @property {string} output
 * @property {number} dimensions
 * @property {Program} program
 * @property {Program | null} relief
 */

/** One of the two recipes: keeps its last good build while the text changes. */
export class Slot {
  /** @type {Build | null} */
  build = null;

  /** @type {{ text: string, message: string, place: Place | null, status: number } | null} */
  error = null;

  /** @type {AbortController | null} */
  #pending = null;

  #asked = "";

  /** Whether a literal is being dragged. The text is then not compiled. */
  holding = false;

  /** @type {{ build: Build, values: Map<string, number> } | null} Drawn in place of the build, from a drag until the next. */
  #loose = null;

  /** @param {number} index */
  constructor(index) {
    this.index = index;
  }

  get busy() {
    return this.#pending !== null;
  }

  /** The build that is drawn. */
  get shown() {
    return this.#loose?.build ?? this.build;
  }

  /** Whether the build suits the view in use. */
  get drawable() {
    const { dimensions, needsHeight } = views[state.view];
    return this.build?.dimensions === dimensions && (!needsHeight || this.build.program.channels === 1 || !!this.build.relief);
  }

  /** The parameters of the text, without any that stand for held literals. */
  get parameters() {
    return this.build?.program.parameters ?? [];
  }

  /** The values of the sliders that stand away from their defaults. */
  get moved() {
    const moved = this.parameters.filter((parameter) => this.valueOf(parameter) !== parameter.default);
    return new Map(moved.map((parameter) => [parameter.name, this.valueOf(parameter)]));
  }

  start() {
    watch(() => {
      const { dimensions, needsHeight, onCpu } = views[state.view];
      const wanted = `${dimensions} ${needsHeight} ${onCpu} ${state.output} ${state.step} ${state.texts[this.index]}`;
      if (wanted !== this.#asked && !this.holding && (this.index === 0 || state.compare)) {
        this.#asked = wanted;
        this.refresh();
      }
    });
  }

  /**
   * A parameter's value: its slider's, or else its default.
   * @param {Parameter} parameter
   */
  valueOf({ name, min, max, default: fallback }) {
    return clamp(this.#loose?.values.get(name) ?? state.values[this.index].get(name) ?? fallback, min ?? -Infinity, max ?? Infinity);
  }

  /**
   * Moves sliders; undefined puts one back to its default.
   * @param {[string, number | undefined][]} changes
   */
  setValues(changes) {
    const values = new Map(state.values[this.index]);
    for (const [name, value] of changes) {
      if (value === undefined) values.delete(name);
      else values.set(name, value);
    }
    update({ values: state.values.with(this.index, values) });
  }

  /**
   * What there is to draw at this moment, and who draws it.
   * @param {boolean} [relief] Asks for the height under a colour field.
   * @returns {Subject}
   */
  subject(relief = false) {
    const build = /** @type {Build} */ (this.shown);
    const program = (relief && build.relief) || build.program;
    const scene = this.#scene(build.text, build.output, build.dimensions, program !== build.program);
    const source = state.precision === "single" && !views[state.view].onCpu && gpu?.canDraw(program) ? gpu : cpu;
    return { scene, program, source, parameters: program.parameters.map((parameter) => this.valueOf(parameter)) };
  }

  hold() {
    this.holding = true;
  }

  /**
   * Draws a recipe that has parameters in the places of the held literals. If it does not compile, the picture waits.
   * @param {string} recipe
   * @param {Map<string, number>} values Those parameters' values, which the holder goes on changing.
   */
  async loosen(recipe, values) {
    const before = this.busy ? null : this.build;
    this.#pending?.abort();
    const { signal } = (this.#pending = new AbortController());
    const build = before?.whole === recipe ? before : await this.#compile(recipe, signal).catch(() => null);
    if (signal.aborted) return;
    this.#pending = null;
    if (build) this.#loose = { build: build === before ? build : withLevelsOf(this.build, build), values };
    update({});
  }

  release() {
    [this.holding, this.#asked] = [false, ""];
    update({});
  }

  /** Compiles the text, and abandons a compilation that is still under way. */
  async refresh() {
    this.#pending?.abort();
    const { signal } = (this.#pending = new AbortController());
    const text = state.texts[this.index];
    let build = this.build;
    let error = null;
    try {
      build = await this.#compile(text, signal);
    } catch (failure) {
      const { place, status } = failure instanceof Refusal ? failure : { place: null, status: 0 };
      error = { text, message: messageOf(failure), place, status };

      // The last good recipe stays on show when the view changes, too.
      if (build && !this.drawable) build = await this.#compile(build.whole, signal).catch(() => this.build);
    }
    if (signal.aborted) return;

    // Typing a new default is a wish to see it, wherever the slider was.
    const now = build?.program.parameters ?? [];
    const retyped = this.parameters.filter((old) => now.some((each) => each.name === old.name && each.default !== old.default));
    this.build = build;
    this.error = error;
    this.#pending = this.#loose = null;
    this.setValues(retyped.map(({ name }) => [name, undefined]));
  }

  /**
   * @param {string} whole
   * @param {AbortSignal} signal
   * @returns {Promise<Build>}
   */
  async #compile(whole, signal) {
    const { dimensions, needsHeight, onCpu } = views[state.view];
    const { output: chosen, step } = state;

    /** @type {{ recipe: string, found: boolean }} */
    const { recipe: text, found } = step ? await ask("step", { recipe: whole, step }, signal) : { recipe: whole, found: false };

    // A step is the result of its own recipe. The chosen output waits until the preview is closed.
    const output = found ? "" : chosen;
    const compile = async (/** @type {boolean} */ relief) => {
      /** @type {Program} */
      const program = await ask("compile", this.#scene(text, output, dimensions, relief), signal).catch((failure) => {
        // A place in a step's own recipe is none in the editor.
        throw failure instanceof Refusal && text !== whole ? new Refusal(failure.status, failure.message, null) : failure;
      });
      if (!onCpu) await gpu?.prepare(program, dimensions);
      return program;
    };
    const program = await compile(false);
    const relief = needsHeight && program.channels > 1 ? await compile(true) : null;
    return { whole, text, output, dimensions, program, relief };
  }

  /** @type {(recipe: string, output: string, dimensions: number, relief: boolean) => Scene} */
  #scene(recipe, output, dimensions, relief) {
    const { seed, time, precision } = state;
    const values = Object.fromEntries([...state.values[this.index], ...(this.#loose?.values ?? [])]);
    return { recipe, output, dimensions, relief, seed, time, precision, values };
  }
}

/** @type {(before: Build | null, loose: Build) => Build} A held literal has no bounds, so black and white stay what they were. */
function withLevelsOf(before, loose) {
  /** @type {(old: Program | null | undefined, program: Program) => Program} */
  const levelled = (old, program) =>
    old?.channels === program.channels ? Object.assign(program, { bounds: old.bounds, range: old.range, ranges: old.ranges }) : program;
  return { ...loose, program: levelled(before?.program, loose.program), relief: loose.relief && levelled(before?.relief, loose.relief) };
}

export const slots = [new Slot(0), new Slot(1)];

/** The recipe in the editor. */
export const activeSlot = () => slots[state.active];

export const activeProgram = () => activeSlot().build?.program;

/** The slots that have a picture on the stage. */
export const shownSlots = () => slots.slice(0, state.compare ? 2 : 1);
