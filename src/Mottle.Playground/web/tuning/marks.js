import { make, makeSvg, upOrDown } from "../dom.js";
import { contains } from "../editor/anatomy.js";
import { clamp } from "../numbers.js";
import * as cm from "../vendor/libraries.js";
import { channelsAt, pickColour } from "./colour.js";
import { dragNumber, nudge } from "./drag.js";
import { knotsOf } from "./knots.js";
import { hexOf, numberIn } from "./literals.js";
import { openHandles } from "./popup.js";
import { gradientOf, stopsOf } from "./ramp.js";
import { pathOf, pointsOf } from "./spline.js";

/**
 * @import { Span } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 * @typedef {{ kind: "colour" | "ramp" | "spline", look: string, place: Span, reach: Span, open: (chip: Element) => void }} Tool
 */

const DRAGGABLE = cm.Decoration.mark({ class: "draggable" });
const SWATCHED = cm.Decoration.mark({ class: "swatched", inclusiveStart: true });
const TITLES = { colour: "Pick a colour", ramp: "Edit the ramp", spline: "Edit the spline" };

/** A small picture in the text of a colour, a ramp or a spline. A click opens its tool. */
class Chip extends cm.WidgetType {
  /** @param {Tool} tool */
  constructor(tool) {
    super();
    this.tool = tool;
  }

  /** @param {Chip} other */
  eq({ tool }) {
    return tool.place === this.tool.place && tool.look === this.tool.look;
  }

  toDOM() {
    const { kind, look, open } = this.tool;
    const chip = make("span", { className: `chip ${kind}-chip`, role: "button", title: TITLES[kind], ariaLabel: TITLES[kind] });
    chip.onmousedown = (event) => event.preventDefault();
    chip.onclick = () => open(chip);
    if (kind === "spline") chip.append(makeSvg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, makeSvg("path", { d: look })));
    else chip.style.background = look;
    return chip;
  }
}

/** @type {(editor: Editor) => Span[]} A span that typing has turned into something else is left out. */
const numbersIn = (editor) => editor.anatomy.parts.numbers.filter((place) => !Number.isNaN(numberIn(editor.textAt(place))));

/** @type {(editor: Editor) => Tool[]} Colours come first, since they may lie inside a ramp. */
function toolsIn(editor) {
  const { colours, calls } = editor.anatomy.parts;
  /** @type {(places: Span[], place: Span, reach: Span) => Tool[]} */
  const swatch = (places, place, reach) => {
    const channels = channelsAt(editor, places);
    const isPlain = channels.length >= 3 && channels.every((channel) => channel >= 0 && channel <= 1);
    return isPlain ? [{ kind: "colour", look: hexOf(channels), place, reach, open: (chip) => pickColour(editor, places, chip) }] : [];
  };
  const tools = colours.flatMap((place) => swatch([place], place, place));
  for (const { builtIn, place, close, arguments: given } of calls) {
    const places = builtIn === "rgb" ? given.slice(0, 3).flatMap((each) => (each.kind === "number" && !each.label ? [each.place] : [])) : [];
    if (places.length === 3 && place.from < place.to) tools.push(...swatch(places, place, { from: place.from, to: close.to }));
  }
  for (const call of calls) {
    const [knots, { place, close }, kind] = [knotsOf(call), call, call.builtIn === "ramp" ? "ramp" : "spline"];
    if (knots.length === 0 || editor.textAt(place) !== call.name) continue;
    const look = kind === "ramp" ? gradientOf(stopsOf(editor, knots)) : pathOf(pointsOf(editor, knots));
    const reach = { from: place.from, to: close.to };
    tools.push({ kind: /** @type {Tool["kind"]} */ (kind), look, place, reach, open: (chip) => openHandles(editor, call, chip) });
  }
  return tools;
}

/**
 * Makes the numbers in an editor's text draggable, and puts a chip by each colour, ramp and spline.
 * @param {Editor} editor
 */
export function tuning(editor) {
  const numberAt = (/** @type {number} */ at) => numbersIn(editor).find((place) => contains(place, { from: at, to: at }));
  const numberUnder = (/** @type {MouseEvent} */ { target, shiftKey, button }) => {
    const mark = target instanceof Element && !shiftKey && button === 0 && target.closest(".draggable");
    return mark ? numberAt(editor.view.posAtDOM(mark) + 1) : undefined;
  };

  /** @type {(view: cm.EditorView, event: KeyboardEvent) => boolean} */
  const press = (view, event) => {
    if (!event.altKey) return false;
    const caret = view.state.selection.main;
    const [place, direction] = [numberAt(caret.head), upOrDown(event)];
    const tool = event.key === "Enter" && toolsIn(editor).find(({ reach }) => contains(reach, caret));
    if (place && direction) nudge(event, editor, place, direction);
    else if (tool) tool.open(view.domAtPos(tool.place.from).node.parentElement ?? view.dom);
    return !!((place && direction) || tool);
  };

  return [
    cm.EditorView.outerDecorations.of(() => {
      const chips = toolsIn(editor).flatMap((tool) => {
        const [chip, { from, to }] = [cm.Decoration.widget({ widget: new Chip(tool), side: 1 }), tool.place];
        return tool.kind === "colour" ? [chip.range(from), SWATCHED.range(from, to)] : [chip.range(to)];
      });
      return cm.Decoration.set([...chips, ...numbersIn(editor).map(({ from, to }) => DRAGGABLE.range(from, to))], true);
    }),
    cm.Prec.high(
      cm.EditorView.domEventHandlers({
        keydown: (event, view) => press(view, event),
        pointerdown(event, view) {
          const place = numberUnder(event);
          if (!place) return;
          const at = clamp(view.posAtCoords(event, false), place.from, place.to);
          if (event.pointerType !== "touch") view.focus();
          view.dispatch({ selection: { anchor: at } });
          dragNumber(event, editor, place);
        },
        mousedown: (event) => numberUnder(event) !== undefined,
        dblclick(event) {
          const place = numberUnder(event);
          if (place) editor.select(place);
        },
      }),
    ),
  ];
}
