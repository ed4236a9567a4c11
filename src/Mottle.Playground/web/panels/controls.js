import { make, upOrDown } from "../dom.js";
import { clamp, parseNumber, rounded, roundStep, snapped } from "../numbers.js";
import { channelsOf, hexOf } from "../tuning/literals.js";

/**
 * Makes a text box hold a number. A number input would read and write by the browser's locale.
 * @param {HTMLInputElement} input
 * @param {(value: number) => void} change
 * @param {(value: number) => number} stride What the up and down keys add; ten times as much with Shift.
 * @returns {(value: number) => void} Shows a value, unless one is being typed.
 */
export function numberBox(input, change, stride) {
  let shown = 0;
  let typing = false;
  const commit = (/** @type {number} */ value) => {
    typing = false;
    if (!Number.isNaN(value)) change(value);
    input.value = String(shown);
  };
  Object.assign(input, { type: "text", inputMode: "decimal", autocomplete: "off", spellcheck: false, className: "number" });
  input.oninput = () => (typing = true);
  input.onchange = input.onblur = () => typing && commit(parseNumber(input.value));
  input.onkeydown = (event) => {
    const direction = upOrDown(event);
    if (!direction) return;
    event.preventDefault();
    commit(rounded(parseNumber(input.value) + direction * stride(shown) * (event.shiftKey ? 10 : 1), 12));
  };
  return (value) => {
    shown = value;
    if (!typing && input.value !== String(value)) input.value = String(value);
  };
}

/**
 * Shows a value on a range input, whose track is filled up to the thumb.
 * @param {HTMLInputElement} range
 * @param {number} value
 */
export function showOnTrack(range, value) {
  const [low, high] = [Number(range.min), Number(range.max)];
  range.value = String(value);
  range.style.setProperty("--filled", `${100 * clamp((value - low) / (high - low) || 0, 0, 1)}%`);
}

/**
 * A label, a colour picker and the colour's hex code.
 * @param {string} label
 * @param {(channels: number[]) => void} change Given red, green and blue from 0 to 1.
 */
export function colourPicker(label, change) {
  const picker = make("input", { type: "color", ariaLabel: label });
  const code = make("span", { className: "code" });
  picker.oninput = () => change(channelsOf(picker.value));
  return {
    element: make("div", { className: "slider" }, make("span", { title: label }, label), picker, code),
    show(/** @type {number[]} */ channels) {
      picker.value = code.textContent = hexOf(channels);
    },
  };
}

/**
 * A label, a slider and a number box. The box takes values beyond the slider's ends.
 * @param {string} label
 * @param {[number, number]} ends
 * @param {(value: number) => void} change
 */
export function slider(label, [low, high], change) {
  // A size is judged by ratios, so a wide range of them gets as much room for each doubling.
  const byRatio = low > 0 && high / low >= 16;
  const [toTrack, fromTrack] = byRatio ? [Math.log, Math.exp] : [Number, Number];
  const stepAt = (/** @type {number} */ value) => roundStep(byRatio ? Math.max(value, low) / 200 : (high - low || 1) / 500);

  const range = make("input", { type: "range", min: String(toTrack(low)), max: String(toTrack(high)), step: "any", ariaLabel: label });
  const box = make("input", { ariaLabel: `${label} value` });
  const showNumber = numberBox(box, change, stepAt);
  range.oninput = () => {
    const value = rounded(fromTrack(range.valueAsNumber), 12);
    const isAtEnd = value <= low || value >= high;
    change(clamp(isAtEnd ? value : snapped(value, stepAt(value)), low, high));
  };
  return {
    element: make("div", { className: "slider" }, make("span", { title: label }, label), range, box),
    show(/** @type {number} */ value) {
      showOnTrack(range, toTrack(clamp(value, low, high)));
      range.ariaValueText = String(value);
      showNumber(value);
    },
  };
}
