import { clamp } from "../numbers.js";

/** @type {(text: string) => boolean} */
export const isColour = (text) => /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text);

/**
 * The value of a number as a recipe writes it, such as `- 0.5f` or `0x10`. Anything else is NaN.
 * @param {string} text
 */
export function numberIn(text) {
  const [, sign, hex, decimal] = /^([-+]?)\s*(?:(0x[\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)f?)$/i.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * Number(hex ?? decimal);
}

/**
 * A hex colour's three or four channels, from 0 to 1.
 * @param {string} hex
 */
export function channelsOf(hex) {
  return (hex.slice(1).match(hex.length > 5 ? /../g : /./g) ?? []).map((digits) => parseInt(digits.padEnd(2, digits), 16) / 255);
}

/** @type {(channels: number[]) => string} */
export const hexOf = (channels) =>
  `#${channels.map((channel) => Math.round(255 * clamp(channel, 0, 1)).toString(16).padStart(2, "0")).join("")}`;
