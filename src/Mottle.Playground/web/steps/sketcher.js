import { call } from "../api.js";
import { activeSlot } from "../slot.js";
import { state, watch } from "../state.js";
import { square } from "../views/camera.js";
import { views } from "../views/views.js";
import { SIDE } from "./card.js";

/** @import { Card, Sketch } from "./card.js" */

/** Thumbnails take at most this share of the time while things move, which leaves the rest to the picture. */
const SHARE = 0.3;

/** Keeps the thumbnails that are in sight up to date, one at a time, the longest neglected first. */
export class Sketcher {
  /** @type {Map<Element, Card>} */
  #cards = new Map();

  /** @type {Set<Element>} */
  #visible = new Set();

  /** @type {WeakMap<Card, { build: unknown, key: string, time: number }>} */
  #drawn = new WeakMap();

  #running = false;
  #hasChanged = false;

  #observer = new IntersectionObserver((entries) => {
    entries.forEach(({ target, isIntersecting }) => this.#visible[isIntersecting ? "add" : "delete"](target));
    this.#run();
  });

  constructor() {
    watch(() => this.#run());
  }

  /** @param {Card[]} cards */
  follow(cards) {
    this.#observer.disconnect();
    this.#visible.clear();
    this.#cards = new Map(cards.map((card) => [card.canvas, card]));
    cards.forEach(({ canvas }) => this.#observer.observe(canvas));
  }

  async #run() {
    this.#hasChanged = true;
    if (this.#running) return;
    this.#running = true;
    while (this.#hasChanged) {
      const started = performance.now();
      this.#hasChanged = false;
      if (!(await this.#drawOne())) continue;
      this.#hasChanged = true;
      const isMoving = state.playing || activeSlot().holding;
      if (isMoving) await new Promise((resolve) => setTimeout(resolve, (performance.now() - started) * (1 / SHARE - 1)));
    }
    this.#running = false;
  }

  /** Whether there was one to draw. */
  async #drawOne() {
    const slot = activeSlot();
    const build = slot.shown;
    if (!build) return false;
    const view = views[state.view];
    const dimensions = Math.max(view.dimensions, 2);
    const { time, ...scene } = { ...slot.subject().scene, recipe: build.whole, dimensions };
    const grid = view.thumbnail?.(SIDE, build.program) ?? square(SIDE);
    const key = JSON.stringify([scene, grid, state.fit]);
    const stale = [...this.#visible]
      .flatMap((canvas) => this.#cards.get(canvas) ?? [])
      .filter((card) => {
        const drawn = this.#drawn.get(card);
        return drawn?.build !== build || drawn.key !== key || (!!card.sketch?.usesTime && drawn.time !== time);
      });
    this.#cards.forEach((each) => (each.element.ariaBusy = stale.includes(each) ? "true" : this.#drawn.has(each) ? "false" : null));
    const [card] = stale;
    if (!card) return false;

    this.#visible.delete(card.canvas);
    this.#visible.add(card.canvas);

    /** @type {Sketch | null} */
    const sketch = await call("sketch", { scene: { ...scene, time }, step: card.key, grid })
      .then((response) => (response.status === 200 ? response.json() : null))
      .catch(() => null);

    // A held number has no bounds, so the levels stay those from before it was taken.
    card.draw(sketch && build !== slot.build && card.sketch ? { ...sketch, ranges: card.sketch.ranges } : sketch);
    card.canvas.classList.toggle("globe", !!grid.globe);
    this.#drawn.set(card, { build, key, time });
    return true;
  }
}
