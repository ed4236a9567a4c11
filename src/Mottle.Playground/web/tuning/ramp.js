import { make, setText } from "../dom.js";
import { snapped } from "../numbers.js";
import { pickColour } from "./colour.js";
import { drag, moved, nudge } from "./drag.js";
import { addKnot, axisFor, handleFor } from "./knots.js";
import { channelsOf, hexOf, isColour, numberIn } from "./literals.js";

/**
 * @import { Control } from "../dom.js"
 * @import { Editor } from "../editor/editor.js"
 * @import { Knot } from "./knots.js"
 * @typedef {{ level: number, colour: number[] }} Stop
 */

/**
 * The channels of literals or of a parameter. Any other expression has none that the page knows.
 * @type {(editor: Editor, text: string) => number[]}
 */
function valuesOf({ slot }, text) {
  if (isColour(text)) return channelsOf(text);
  const numbers = (/^(?:vec|rgb)\((.*)\)$/is.exec(text)?.[1] ?? text).split(",").map((part) => numberIn(part.trim()));
  if (!numbers.some(Number.isNaN)) return numbers;
  const named = slot.parameters.filter(({ name, colour }) => (colour ?? name).toLowerCase() === text.toLowerCase());
  return named.map((parameter) => slot.valueOf(parameter));
}

/**
 * A ramp's stops as far as they are known. An unknown level lies between its neighbours, and an unknown colour is grey.
 * @type {(editor: Editor, knots: Knot[]) => Stop[]}
 */
export function stopsOf(editor, knots) {
  const levels = knots.map(([level]) => valuesOf(editor, editor.textAt(level.place))[0]);
  return knots.map(([, colour], index) => {
    const [below, above] = [levels[index - 1], levels.slice(index).find((level) => level !== undefined)];
    levels[index] ??= below === undefined ? (above ?? 1) - 1 : above === undefined ? below + 1 : (below + above) / 2;
    const [red = 0.5, green = red, blue = red, alpha = 1] = valuesOf(editor, editor.textAt(colour.place));
    return { level: levels[index], colour: [red, green, blue, alpha] };
  });
}

/** @type {(stops: Stop[], axis?: ReturnType<typeof axisFor>) => string} */
export const gradientOf = (stops, axis = axisFor(stops.map(({ level }) => level))) =>
  `linear-gradient(to right, ${stops.map(({ level, colour }) => `${hexOf(colour)} ${100 * axis.shareOf(level)}%`).join(", ")})`;

/**
 * A ramp as a bar with a handle under each stop.
 * @type {(editor: Editor, knots: Knot[]) => Control}
 */
export function rampControl(editor, knots) {
  let axis = axisFor([0, 1]);
  const handles = knots.map(([level, colour], index) => {
    const pick = () => colour.kind === "colour" && pickColour(editor, [colour.place], handle);
    const handle = handleFor(editor, knots, index, "Stop", (event) => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (direction && level.kind === "number") nudge(event, editor, level.place, direction, axis.unit);
      else if (event.key === "Enter" || event.key === " ") pick();
    });
    handle.classList.toggle("fixed", level.kind !== "number");
    handle.onpointerdown = (press) => {
      if (level.kind !== "number") return pick();
      const [perPixel, { unit }] = [axis.length / bar.clientWidth, axis];
      drag(press, editor, [level.place], (right) => (before, grip) => moved(before, grip, right * perPixel, unit), pick);
    };
    return handle;
  });
  const bar = make("div", { className: "gradient" }, ...handles);
  bar.ondblclick = ({ offsetX }) => {
    const [stops, level] = [stopsOf(editor, knots), snapped(axis.valueAt(offsetX / bar.clientWidth), axis.unit)];
    const index = stops.filter((stop) => stop.level <= level).length;
    const [below, above] = [stops[index - 1] ?? stops[0], stops[index] ?? stops[index - 1]];
    const share = below === above ? 0 : (level - below.level) / (above.level - below.level);
    const colour = below.colour.map((channel, at) => channel + share * (above.colour[at] - channel));

    // A colour among plain numbers would give the ramp more channels.
    const isGrey = knots.every(([, value]) => value.kind === "number");
    const value = isGrey ? snapped(colour[0], 0.001) : hexOf(colour.slice(0, colour[3] < 1 ? 4 : 3));
    addKnot(editor, knots, index, `${level}, ${value}`, bar);
  };

  const hint = "Drag a stop, or click it for its colour. Double-click adds one, Delete removes it.";
  return {
    element: make("div", { className: "knots ramp" }, bar, make("p", { className: "empty" }, hint)),
    show() {
      const stops = stopsOf(editor, knots);
      if (!editor.slot.holding) axis = axisFor(stops.map(({ level }) => level));
      bar.style.backgroundImage = gradientOf(stops, axis);
      handles.forEach((handle, index) => {
        Object.assign(handle.style, { left: `${100 * axis.shareOf(stops[index].level)}%`, background: hexOf(stops[index].colour) });
        handle.title = knots[index].map(({ place }) => editor.textAt(place)).join(", ");
        setText(handle.children[0], editor.textAt(knots[index][0].place));
      });
    },
  };
}
