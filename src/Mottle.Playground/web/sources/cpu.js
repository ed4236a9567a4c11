import { call } from "../api.js";
import { canvasOf } from "../dom.js";

/**
 * @import { Range } from "../api.js"
 * @import { Samples, Source } from "./source.js"
 */

/** @type {Source} The library itself, on the server. */
export const cpu = {
  name: "CPU",

  async values({ scene, program: { channels } }, grid, signal) {
    const response = await call("values", { scene, grid }, signal);
    return { data: new Float32Array(await response.arrayBuffer()), stride: channels, channels };
  },

  async picture(subject, grid, ranges, signal) {
    return pictureOf(await cpu.values(subject, grid, signal), grid, ranges);
  },
};

/** @type {(samples: Samples, size: { width: number, height: number }, ranges: Range[]) => HTMLCanvasElement} */
export function pictureOf({ data, channels }, { width, height }, ranges) {
  const image = new ImageData(width, height);
  const pixels = image.data;
  const [lows, gains] = [ranges.map(([low]) => low), ranges.map(([low, high]) => 255 / (high - low))];
  for (let from = 0, to = 0; from < data.length; from += channels, to += 4) {
    pixels[to + 3] = 255;
    for (let channel = 0; channel < channels; channel++) {
      pixels[to + channel] = (data[from + channel] - lows[channel]) * gains[channel];
    }
    if (channels === 1) pixels[to + 1] = pixels[to + 2] = pixels[to];
  }
  return canvasOf(image);
}
