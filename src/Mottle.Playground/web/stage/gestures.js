import { defaults, state, update } from "../state.js";
import { views } from "../views/views.js";
import { pointAt } from "./readout.js";

/**
 * @import { Point } from "../views/views.js"
 * @import { Pane } from "./pane.js"
 */

/** @type {Record<string, Point>} An arrow key looks that way, which drags the picture the other. */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @type {Record<string, number>} */
const ZOOMS = { "+": 0.8, "=": 0.8, "-": 1.25, _: 1.25 };

export function resetView() {
  update(Object.fromEntries(views[state.view].camera.map((key) => [key, defaults[key]])));
}

/**
 * Lets mouse, pen, fingers and keys move the camera.
 * @param {Pane} pane
 */
export function listenTo(pane) {
  const { canvas } = pane;
  const view = () => views[state.view];
  /** @type {(event: MouseEvent) => Point} */
  const pointOf = (event) => [event.offsetX * pane.size.ratio, event.offsetY * pane.size.ratio];
  /** @type {() => Point} */
  const centre = () => [pane.size.width / 2, pane.size.height / 2];
  const rest = () => pointAt(pane, canvas.matches(":focus-visible") ? centre() : null);

  /** @type {Map<number, Point>} The pointers that are down. */
  const held = new Map();

  canvas.onpointerdown = (event) => {
    if (event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointOf(event));
    if (state.active !== pane.slot.index) update({ active: pane.slot.index });
  };
  canvas.onlostpointercapture = (event) => held.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const [from, to] = [held.get(event.pointerId), pointOf(event)];
    pointAt(pane, to);
    if (!from) return;
    held.set(event.pointerId, to);
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (other) update(view().zoom(distance(from, other) / distance(to, other), other, pane.size));
    else update(view().drag([to[0] - from[0], to[1] - from[1]], pane.size, event.shiftKey || (event.buttons & 4) !== 0));
  };
  canvas.onpointerleave = canvas.onfocus = canvas.onblur = rest;

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);

      // A trackpad's pinch arrives as small scrolls with Ctrl held.
      update(view().zoom(Math.exp(pixels * (event.ctrlKey ? 0.01 : 0.0015)), pointOf(event), pane.size));
    },
    { passive: false },
  );

  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, stride] = [ARROWS[event.key], 32 * pane.size.ratio];
    if (arrow) update(view().drag([arrow[0] * stride, arrow[1] * stride], pane.size, event.shiftKey));
    else if (ZOOMS[event.key]) update(view().zoom(ZOOMS[event.key], centre(), pane.size));
    else if (event.key === "0") resetView();
    else return;
    event.preventDefault();
    pointAt(pane, centre());
  };
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1]));
