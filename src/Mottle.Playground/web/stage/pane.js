import { messageOf } from "../api.js";
import { byId, contextOf, setText } from "../dom.js";
import { state } from "../state.js";
import { ink } from "../theme.js";
import { views } from "../views/views.js";
import { needsMeasuring, rangesFor, surveyOf } from "./levels.js";

/**
 * @import { Grid, Range } from "../api.js"
 * @import { Slot } from "../slot.js"
 * @import { Samples, Subject } from "../sources/source.js"
 * @import { Drawing, Size } from "../views/views.js"
 * @typedef {{ subject: Subject, grid: Grid, ranges: Range[], survey: Samples, drawing: Drawing }} Shown
 */

/** The server's limit for one picture; a larger pane is drawn at fewer pixels than the screen has. */
const MOST_PIXELS = 2048 * 2048;

const NOTHING = { key: "", detail: 0 };

/** One recipe's picture. It changes only when a whole new one is ready, so a failure leaves the last good one. */
export class Pane {
  /** @type {Shown | null} */
  shown = null;

  /** What the picture depends on, so that a change to anything else neither redraws nor blurs it. */
  #drawn = NOTHING;

  /** @param {Slot} slot */
  constructor(slot) {
    this.slot = slot;
    this.element = byId(`pane-${slot.index}`, HTMLElement);
    this.canvas = byId(`picture-${slot.index}`, HTMLCanvasElement);
    this.note = byId(`note-${slot.index}`, HTMLElement);
  }

  get isSharp() {
    return this.#drawn.detail === 1;
  }

  /** @returns {Size} */
  get size() {
    const [width, height] = [Math.max(this.element.clientWidth, 1), Math.max(this.element.clientHeight, 1)];
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
    return { width: Math.max(Math.floor(width * ratio), 1), height: Math.max(Math.floor(height * ratio), 1), ratio };
  }

  /**
   * @param {number} detail
   * @param {AbortSignal} signal
   * @returns {Promise<boolean>} Whether there was anything new to draw.
   */
  async draw(detail, signal) {
    const { slot, size } = this;
    if (!slot.drawable) {
      if (!slot.busy) this.#showNothing();
      return false;
    }

    const view = views[state.view];
    const [subject, relief] = [slot.subject(), slot.subject(true)];
    const { program, source } = subject;
    const grid = view.grid(size, program);
    const scene = { ...subject.scene, time: program.usesTime ? state.time : 0 };
    const settings = [...view.camera, ...(view.settings ?? [])].map((part) => state[part]);
    const key = JSON.stringify([scene, state.view, settings, grid, size, state.fit, source.name, ink("text")]);
    if (key === this.#drawn.key && detail <= this.#drawn.detail) return false;

    try {
      // The picture goes up before the histogram's survey, unless its range has to be measured.
      const takeSurvey = () => source.values(subject, surveyOf(grid), signal);
      const survey = needsMeasuring(program) ? await takeSurvey() : null;
      const ranges = rangesFor(program, survey);
      const drawing = await view.draw({ subject, relief, size, grid, ranges, detail, signal });

      // Setting a canvas's size, even to what it was, clears it and its drawing state.
      this.#drawn = NOTHING;
      Object.assign(this.canvas, { width: size.width, height: size.height });
      drawing.paint(contextOf(this.canvas));
      this.element.classList.toggle("see-through", program.channels === 4 && state.view !== "curve" && !view.onCpu);
      setText(this.note, "");
      this.shown = { subject, grid, ranges, drawing, survey: survey ?? (await takeSurvey()) };
      this.#drawn = { key, detail };
    } catch (error) {
      if (signal.aborted) return false;
      this.#drawn = NOTHING;
      setText(this.note, messageOf(error));
    }
    return true;
  }

  #showNothing() {
    this.shown = null;
    this.#drawn = NOTHING;
    contextOf(this.canvas).clearRect(0, 0, this.canvas.width, this.canvas.height);
    setText(this.note, this.slot.error ? "The picture will appear when the recipe's mistake is put right." : "");
  }
}
