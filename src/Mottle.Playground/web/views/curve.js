import { ticks } from "../numbers.js";
import { channelInk, ink, labelFont } from "../theme.js";
import { centred, pan, pixelStep, positionOf, square, zoom } from "./camera.js";

/**
 * @import { Grid } from "../api.js"
 * @import { Samples } from "../sources/source.js"
 * @import { Frame, View } from "./views.js"
 */

/** Room above and below the plot, in CSS pixels. */
const [TOP, BOTTOM] = [56, 44];

/** @type {(grid: Grid) => Grid} */
const line = (grid) => ({ ...grid, height: 1, origin: [grid.origin[0], 0, 0] });

/** @type {View} */
export const curve = {
  label: "Curve",
  dimensions: 1,
  hint: "Drag to pan, scroll to zoom",
  camera: ["x", "span"],
  grid: (size) => line(centred(size.width, 1, pixelStep(size))),
  bake: (side) => line(square(side)),
  drag: ([dx], size) => pan([dx, 0], size),
  zoom: (factor, [x], size) => zoom(factor, [x, size.height / 2], size),

  async draw(frame) {
    const { subject, grid, signal, size } = frame;
    const [range] = frame.ranges;
    const samples = await subject.source.values(subject, grid, signal);
    const [top, bottom] = [TOP * size.ratio, size.height - BOTTOM * size.ratio];
    const rowOf = (/** @type {number} */ value) => bottom + ((value - range[0]) / (range[1] - range[0])) * (top - bottom);
    return {
      paint(context) {
        paintAxes(context, frame, rowOf);
        paintChannels(context, samples, rowOf, size.ratio);
      },
      locate: ([x]) => positionOf(grid, Math.floor(x), 0),
    };
  },
};

/** @type {(context: CanvasRenderingContext2D, frame: Frame, rowOf: (value: number) => number) => void} */
function paintAxes(context, { grid, ranges: [range], size: { width, ratio } }, rowOf) {
  const [top, bottom] = [rowOf(range[1]), rowOf(range[0])];
  const [left, right] = [grid.origin[0], positionOf(grid, width, 0)[0]];
  const [rule, label] = [ink("line"), ink("muted")];
  context.font = labelFont(ratio);
  for (const value of ticks(range[0], range[1], (bottom - top) / (56 * ratio))) {
    context.fillStyle = rule;
    context.fillRect(0, Math.round(rowOf(value)), width, ratio);
    context.fillStyle = label;
    context.fillText(String(value), 10 * ratio, rowOf(value) - 6 * ratio);
  }
  context.textAlign = "center";
  for (const x of ticks(left, right, width / ((60 + 5 * String(Math.round(right)).length) * ratio))) {
    const column = Math.round((x - left) / grid.step[0]);
    context.fillStyle = rule;
    context.fillRect(column, top, ratio, bottom - top);
    context.fillStyle = label;
    context.fillText(String(x), column, bottom + 20 * ratio);
  }
}

/** @type {(context: CanvasRenderingContext2D, samples: Samples, rowOf: (value: number) => number, ratio: number) => void} */
function paintChannels(context, { data, stride, channels }, rowOf, ratio) {
  context.lineWidth = 1.75 * ratio;
  context.lineJoin = "round";
  for (let channel = 0; channel < channels; channel++) {
    context.strokeStyle = channelInk(channel, channels);
    context.beginPath();
    let joined = false;
    for (let column = 0; column * stride < data.length; column++) {
      const row = rowOf(data[column * stride + channel]);
      if (joined) context.lineTo(column + 0.5, row);
      else context.moveTo(column + 0.5, row);
      joined = Number.isFinite(row);
    }
    context.stroke();
  }
}
