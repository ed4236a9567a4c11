import { channelsOf, hexOf } from "../tuning/literals.js";
import { definitions, meaningful, tokenise } from "./tokens.js";

/** The noises that take the same arguments, and so can stand in for each other. */
export const NOISES = ["value", "perlin", "simplex", "supersimplex", "cellular"];

/**
 * The first noise that a recipe calls.
 * @param {string} text
 */
export function firstNoise(text) {
  const words = meaningful(tokenise(text));
  return words.find((word, index) => NOISES.includes(word.text.toLowerCase()) && words[index + 1]?.text === "(");
}

/**
 * A recipe with every call of its first noise changed to another noise.
 * @param {string} text
 * @param {string} noise
 */
export function withNoise(text, noise) {
  const old = firstNoise(text)?.text.toLowerCase();
  const words = meaningful(tokenise(text));
  const calls = words.filter((word, index) => word.text.toLowerCase() === old && words[index + 1]?.text === "(");
  return calls.reduceRight((result, { start, end }) => result.slice(0, start) + noise + result.slice(end), text);
}

/**
 * A recipe with new defaults in its `param` lines.
 * @param {string} text
 * @param {Map<string, number>} values
 */
export function withDefaults(text, values) {
  const words = meaningful(tokenise(text));
  return definitions(words).reduceRight((result, { name, index, isParameter }) => {
    if (!isParameter) return result;
    const first = index + 2;
    const endsValue = (/** @type {number} */ at) =>
      !words[at] || /^(in|;)$/i.test(words[at].text) || text.slice(words[at - 1].end, words[at].start).includes("\n");
    let last = first;
    while (!endsValue(last + 1)) last++;
    const value = values.get(name) ?? colourWith(words.slice(first, last + 1), (letter) => values.get(`${name}_${letter}`));
    return value === undefined ? result : result.slice(0, words[first].start) + value + result.slice(words[last].end);
  }, text);
}

/**
 * A colour's text with some channels changed, in hex if that is exact. Each channel is a parameter of its own.
 * @param {import("./tokens.js").Token[]} written `#rgb` or `rgb(r, g, b)`.
 * @param {(letter: string) => number | undefined} changed
 */
function colourWith(written, changed) {
  if ([..."rgba"].every((letter) => changed(letter) === undefined)) return undefined;
  const before =
    written[0].kind === "colour"
      ? channelsOf(written[0].text)
      : written.filter(({ kind }) => kind === "number").map(({ text }) => parseFloat(text));
  if (before.length < 3 || before.length > 4) return undefined;
  const channels = before.map((channel, index) => changed("rgba"[index]) ?? channel);
  const isExact = channelsOf(hexOf(channels)).every((channel, index) => channel === channels[index]);
  return isExact ? hexOf(channels) : `rgb(${channels.join(", ")})`;
}
