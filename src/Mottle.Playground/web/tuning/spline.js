import { make, makeSvg, setText } from "../dom.js";
import { snapped } from "../numbers.js";
import { drag, moved, nudge } from "./drag.js";
import { addKnot, axisFor, handleFor } from "./knots.js";
import { numberIn } from "./literals.js";

/**
 * @import { Control } from "../dom.js"
 * @import { Editor } from "../editor/editor.js"
 * @import { Knot } from "./knots.js"
 */

/** @type {(editor: Editor, knots: Knot[]) => number[][]} */
export const pointsOf = (editor, knots) => knots.map((knot) => knot.map(({ place }) => numberIn(editor.textAt(place)) || 0));

/** @type {(points: number[][]) => ReturnType<typeof axisFor>[]} */
const axesFor = (points) => [0, 1].map((side) => axisFor(points.map((point) => point[side])));

/**
 * The curve of `spline` as an SVG path in the unit square. The slope at a point is the harmonic mean of the chords beside it.
 * @param {number[][]} points
 */
export function pathOf(points, [across, up] = axesFor(points)) {
  const at = points.map(([x, y]) => [across.shareOf(x), 1 - up.shareOf(y)]);
  const chords = at.slice(1).map(([x, y], index) => (x > at[index][0] ? (y - at[index][1]) / (x - at[index][0]) : 0));
  const slopes = at.map((_, index) => {
    const [before, after] = [chords[index - 1] ?? chords[0], chords[index] ?? chords[index - 1]];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  const pieces = at.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = at[index];
    const third = (x - fromX) / 3;
    return `C${fromX + third} ${fromY + third * slopes[index]} ${x - third} ${y - third * slopes[index + 1]} ${x} ${y}`;
  });
  return `M0 ${at[0][1]}H${at[0][0]}${pieces.join("")}H1`;
}

/**
 * A spline as a graph with a handle on each point.
 * @type {(editor: Editor, knots: Knot[]) => Control}
 */
export function splineControl(editor, knots) {
  let axes = axesFor(pointsOf(editor, knots));
  const handles = knots.map(([input, output], index) => {
    const places = [input.place, output.place];
    const handle = handleFor(editor, knots, index, "Point", (event) => {
      const [side, direction] = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] }[event.key] ?? [];
      if (direction) nudge(event, editor, places[side], direction, axes[side].unit);
    });
    handle.onpointerdown = (press) => {
      const [held, { clientWidth, clientHeight }] = [axes, plot];
      drag(press, editor, places, (right, down) => (before, grip, side) => {
        const share = side === 0 ? right / clientWidth : -down / clientHeight;
        return moved(before, grip, share * held[side].length, held[side].unit);
      });
    };
    return handle;
  });
  const [zeroes, curve] = [makeSvg("path", { class: "zeroes" }), makeSvg("path", { class: "curve" })];
  const graph = makeSvg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, zeroes, curve);
  const plot = make("div", { className: "plot" }, graph, ...handles);
  plot.ondblclick = ({ offsetX, offsetY }) => {
    const shares = [offsetX / plot.clientWidth, 1 - offsetY / plot.clientHeight];
    const [x, y] = axes.map((axis, side) => snapped(axis.valueAt(shares[side]), axis.unit));
    const inputs = pointsOf(editor, knots).map(([input]) => input);
    if (!inputs.includes(x)) addKnot(editor, knots, inputs.filter((input) => input < x).length, `${x}, ${y}`, plot);
  };

  const hint = "Drag a point. Double-click adds one, Delete removes it.";
  return {
    element: make("div", { className: "knots spline" }, plot, make("p", { className: "empty" }, hint)),
    show() {
      const points = pointsOf(editor, knots);
      if (!editor.slot.holding) axes = axesFor(points);
      const [across, up] = axes;
      curve.setAttribute("d", pathOf(points, axes));
      zeroes.setAttribute("d", `M${across.shareOf(0)} 0V1M0 ${1 - up.shareOf(0)}H1`);
      points.forEach(([x, y], index) => {
        Object.assign(handles[index].style, { left: `${100 * across.shareOf(x)}%`, top: `${100 - 100 * up.shareOf(y)}%` });
        setText(handles[index].children[0], `${x}, ${y}`);
      });
    },
  };
}
