/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(value: number, digits: number) => number} Rounds to significant digits. */
export const rounded = (value, digits) => Number(value.toPrecision(digits));

/** @type {(value: number, unit: number) => number} The nearest multiple, without a tail such as 0.30000000000000004. */
export const snapped = (value, unit) => rounded(Math.round(value / unit) * unit, 15);

/**
 * The shortest text that reads back as the same float32.
 * @param {number} value
 */
export function float32Text(value) {
  for (let digits = 1; digits < 9; digits++) {
    if (Math.fround(rounded(value, digits)) === value) return String(rounded(value, digits));
  }
  return String(rounded(value, 9));
}

/**
 * The smallest of 1, 2, 5, 10, 20 and so on that is at least this large.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return rounded(power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10), 1);
}

/**
 * Round values between two ends.
 * @param {number} low
 * @param {number} high
 * @param {number} most How many there is room for.
 */
export function ticks(low, high, most) {
  const step = roundStep((high - low) / Math.max(most, 1));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: clamp(length, 0, 100) }, (_, index) => rounded((first + index) * step, 15));
}

/**
 * Reads a typed number, with a decimal point or comma. Anything else is NaN.
 * @param {string} text
 */
export function parseNumber(text) {
  const value = Number(text.replace(",", ".").replace("−", "-"));
  return text.trim() !== "" && Number.isFinite(value) ? value : NaN;
}
