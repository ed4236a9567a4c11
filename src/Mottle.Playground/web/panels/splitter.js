import { byId } from "../dom.js";
import { clamp } from "../numbers.js";

/** The borders beside the editor and above the graph. */
export function startSplitters() {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  split("splitter", "side", ({ clientX }) => clientX / innerWidth, { ArrowLeft: -2, ArrowRight: 2 });
  split("dock-splitter", "dock", ({ clientY }) => (innerHeight - clientY) / main.offsetHeight, { ArrowDown: -2, ArrowUp: 2 });
}

/**
 * Lets a border be dragged or moved with the arrow keys, and remembers where it was left.
 * @param {string} id
 * @param {string} name Of the style sheet's variable.
 * @param {(event: PointerEvent) => number} shareAt
 * @param {Record<string, number>} keys What each adds, in percent.
 */
function split(id, name, shareAt, keys) {
  const splitter = byId(id, HTMLElement);
  const moveTo = (/** @type {number} */ percent) => {
    const size = clamp(percent, Number(splitter.ariaValueMin), Number(splitter.ariaValueMax)).toFixed(1);
    splitter.ariaValueNow = size;
    document.body.style.setProperty(`--${name}`, `${size}%`);
    localStorage.setItem(name, size);
  };
  moveTo(Number(localStorage.getItem(name)) || Number(splitter.ariaValueNow));

  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = (event) => splitter.hasPointerCapture(event.pointerId) && moveTo(100 * shareAt(event));
  splitter.onkeydown = (event) => moveTo(Number(splitter.ariaValueNow) + (keys[event.key] ?? 0));
}
