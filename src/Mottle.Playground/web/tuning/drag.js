import { clamp, rounded, roundStep, snapped } from "../numbers.js";
import { Hold } from "./hold.js";
import { numberIn } from "./literals.js";

/**
 * @import { Span } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 * @import { Grip } from "./hold.js"
 */

/** A press that moves fewer pixels than this is a click. */
const SLACK = 3;

const PIXELS_TO_A_WHOLE = 12;

/**
 * A number's text after it has moved by some multiple of a unit, within its limits.
 * @type {(before: string, grip: Grip, by: number, unit: number) => string}
 */
export function moved(before, { min, max, open }, by, unit) {
  const start = numberIn(before);
  const margin = open ? unit : 0;
  const [low, high] = [Math.min((min ?? -Infinity) + margin, start), Math.max((max ?? Infinity) - margin, start)];
  const value = rounded(clamp(start + snapped(by, unit), low, high), 12);
  return value === start || Number.isNaN(value) ? before : String(value);
}

/**
 * What a pixel of dragging, or a key, adds to a number: about a hundredth of it, or of its range if it has a short one.
 * @type {(before: string, grip: Grip) => number}
 */
function unitOf(before, { min, max, whole }) {
  const [size, range] = [Math.abs(numberIn(before)), (max ?? Infinity) - (min ?? -Infinity)];
  return whole ? 1 : roundStep(Math.min((size || 1) / 100, range / 200) || 0.01);
}

/** @type {(event: KeyboardEvent | PointerEvent) => number} */
const speedOf = ({ shiftKey }) => (shiftKey ? 10 : 1);

/**
 * Follows a press to its end, and holds some literals once it has become a drag. Escape calls it off.
 * @param {PointerEvent} press
 * @param {Editor} editor
 * @param {Span[]} places
 * @param {(right: number, down: number, event: PointerEvent) => import("./hold.js").Rewrite} rewriteAt Given the pixels from the press.
 * @param {() => void} [click]
 */
export function drag(press, editor, places, rewriteAt, click) {
  if (press.button !== 0) return;
  const { body } = document;
  const ended = new AbortController();
  const options = { signal: ended.signal, capture: true };

  /** @type {Hold | undefined} */
  let hold;
  const end = (/** @type {boolean} */ keep) => {
    ended.abort();
    body.style.cursor = "";
    if (hold) hold.release(keep);
    else if (keep) click?.();
  };
  const move = (/** @type {PointerEvent} */ event) => {
    const [right, down] = [event.clientX - press.clientX, event.clientY - press.clientY];
    if (event.pointerId !== press.pointerId || (!hold && Math.hypot(right, down) < SLACK)) return;
    if (!hold) {
      // The editor replaces the element of a number whose text changes, so that one cannot keep the pointer.
      body.style.cursor = press.target instanceof Element ? getComputedStyle(press.target).cursor : "";
      body.setPointerCapture(press.pointerId);
    }
    (hold ??= new Hold(editor, places)).move(rewriteAt(right, down, event));
  };
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", () => end(true), options);
  addEventListener("pointercancel", () => end(false), options);
  addEventListener("keydown", ({ key }) => key === "Escape" && end(false), options);
}

/**
 * Lets a press drag one number sideways: ten times as fast with Shift, and a tenth with Alt.
 * @param {PointerEvent} press
 * @param {Editor} editor
 * @param {Span} place
 * @param {() => void} [click]
 */
export function dragNumber(press, editor, place, click) {
  let [last, travel, fineness] = [0, 0, 1];
  /** @type {Parameters<typeof drag>[3]} */
  const rewriteAt = (right, _, event) => {
    travel += (right - last) * (event.altKey ? 0.1 : speedOf(event));
    last = right;
    if (event.altKey) fineness = 0.1;
    const [pixels, share] = [travel, fineness];
    return (before, grip) => {
      const unit = unitOf(before, grip);
      return grip.whole ? moved(before, grip, pixels / PIXELS_TO_A_WHOLE, 1) : moved(before, grip, pixels * unit, unit * share);
    };
  };
  drag(press, editor, [place], rewriteAt, click);
}

/**
 * Moves a number one step for a key, or ten with Shift.
 * @param {KeyboardEvent} event
 * @param {Editor} editor
 * @param {Span} place
 * @param {number} direction
 * @param {number} [unit] By default, as for a pixel of dragging.
 */
export function nudge(event, editor, place, direction, unit) {
  event.preventDefault();
  const hold = new Hold(editor, [place]);
  hold.move((before, grip) => {
    const step = unit ?? unitOf(before, grip);
    return moved(before, grip, direction * speedOf(event) * step, step);
  });
  hold.release();
}
