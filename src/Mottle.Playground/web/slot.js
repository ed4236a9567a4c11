import { ask, messageOf, Refusal } from "./api.js";
import { clamp } from "./numbers.js";
import { cpu } from "./sources/cpu.js";
import { gpu } from "./sources/gpu.js";
import { state, update, watch } from "./state.js";
import { views } from "./views/views.js";

/**
 * @import { Parameter, Place, Program, Scene } from "./api.js"
 * @import { Subject } from "./sources/source.js"
 * @typedef {{ text: string, output: string, dimensions: number, program: Program, relief: Program | null }} Build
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

  /** @param {number} index */
  constructor(index) {
    this.index = index;
  }

  get busy() {
    return this.#pending !== null;
  }

  /** Whether the build suits the view in use. */
  get drawable() {
    const { dimensions, needsHeight } = views[state.view];
    return this.build?.dimensions === dimensions && (!needsHeight || this.build.program.channels === 1 || !!this.build.relief);
  }

  start() {
    watch(() => {
      const { dimensions, needsHeight, onCpu } = views[state.view];
      const wanted = `${dimensions} ${needsHeight} ${onCpu} ${state.output} ${state.texts[this.index]}`;
      if (wanted !== this.#asked && (this.index === 0 || state.compare)) {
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
    return clamp(state.values[this.index].get(name) ?? fallback, min ?? -Infinity, max ?? Infinity);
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
    const build = /** @type {Build} */ (this.build);
    const program = (relief && build.relief) || build.program;
    const scene = this.#scene(build.text, build.output, build.dimensions, program !== build.program);
    const source = state.precision === "single" && !views[state.view].onCpu && gpu?.canDraw(program) ? gpu : cpu;
    return { scene, program, source, parameters: program.parameters.map((parameter) => this.valueOf(parameter)) };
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
      if (build && !this.drawable) build = await this.#compile(build.text, signal).catch(() => this.build);
    }
    if (signal.aborted) return;

    // Typing a new default is a wish to see it, wherever the slider was.
    const before = this.build?.program.parameters ?? [];
    const retyped = before.filter((old) =>
      build?.program.parameters.some((p) => p.name === old.name && p.default !== old.default),
    );
    this.build = build;
    this.error = error;
    this.#pending = null;
    this.setValues(retyped.map(({ name }) => [name, undefined]));
  }

  /**
   * @param {string} text
   * @param {AbortSignal} signal
   * @returns {Promise<Build>}
   */
  async #compile(text, signal) {
    const { dimensions, needsHeight, onCpu } = views[state.view];
    const { output } = state;
    const compile = async (/** @type {boolean} */ relief) => {
      /** @type {Program} */
      const program = await ask("compile", this.#scene(text, output, dimensions, relief), signal);
      if (!onCpu) await gpu?.prepare(program, dimensions);
      return program;
    };
    const program = await compile(false);
    const relief = needsHeight && program.channels > 1 ? await compile(true) : null;
    return { text, output, dimensions, program, relief };
  }

  /** @type {(recipe: string, output: string, dimensions: number, relief: boolean) => Scene} */
  #scene(recipe, output, dimensions, relief) {
    const { seed, time, precision } = state;
    const values = Object.fromEntries(state.values[this.index]);
    return { recipe, output, dimensions, relief, seed, time, precision, values };
  }
}

export const slots = [new Slot(0), new Slot(1)];

/** The slots that have a picture on the stage. */
export const shownSlots = () => slots.slice(0, state.compare ? 2 : 1);
