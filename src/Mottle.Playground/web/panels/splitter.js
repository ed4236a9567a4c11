import { byId } from "../dom.js";
import { clamp } from "../numbers.js";

/** The border between the editor and the preview, which can be dragged or moved with the arrow keys. */
export function startSplitter() {
  const splitter = byId("splitter", HTMLElement);
  const moveTo = (/** @type {number} */ percent) => {
    const width = clamp(percent, Number(splitter.ariaValueMin), Number(splitter.ariaValueMax)).toFixed(1);
    splitter.ariaValueNow = width;
    document.body.style.setProperty("--side", `${width}%`);
    localStorage.setItem("side", width);
  };
  moveTo(Number(localStorage.getItem("side")) || Number(splitter.ariaValueNow));

  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = (event) => splitter.hasPointerCapture(event.pointerId) && moveTo((100 * event.clientX) / innerWidth);
  splitter.onkeydown = (event) => moveTo(Number(splitter.ariaValueNow) + ({ ArrowLeft: -2, ArrowRight: 2 }[event.key] ?? 0));
}
