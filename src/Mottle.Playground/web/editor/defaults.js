import { channelsOf, hexOf } from "../tuning/literals.js";
import { definitions, meaningful, tokenise } from "./tokens.js";

/**
 * The changes that give a recipe's `param` lines new defaults. A line that has no default yet is left alone.
 * @param {string} text
 * @param {Map<string, number>} values
 * @returns {import("./editor.js").Change[]}
 */
export function newDefaults(text, values) {
  const words = meaningful(tokenise(text));
  const endsValue = (/** @type {number} */ at) => !words[at] || /^(in|;)$/i.test(words[at].text) || words[at].line > words[at - 1].line;
  return definitions(words).flatMap(({ name, index, isParameter }) => {
    const first = index + 2;
    if (!isParameter || endsValue(first)) return [];
    let last = first;
    while (!endsValue(last + 1)) last++;
    const value = values.get(name) ?? colourWith(words.slice(first, last + 1), (letter) => values.get(`${name}_${letter}`));
    return value === undefined ? [] : [{ from: words[first].start, to: words[last].end, insert: String(value) }];
  });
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
