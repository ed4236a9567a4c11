import { make } from "../dom.js";
import { roundStep } from "../numbers.js";

/**
 * What a ramp and a spline have in common: a list of pairs, each with a handle.
 * @import { Call, Given } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 * @typedef {[Given, Given]} Knot
 */

/**
 * The pairs of a call of `ramp` or `spline`. Any other call has none, nor has one that is half written.
 * @param {Call} call
 * @returns {Knot[]}
 */
export function knotsOf({ builtIn, arguments: all }) {
  const list = builtIn === "ramp" || builtIn === "spline" ? all.filter(({ name }) => /^(stops|points)$/i.test(name)) : [];
  const usable = list.length >= 4 && list.length % 2 === 0 && (builtIn === "ramp" || list.every(({ kind }) => kind === "number"));
  return usable ? list.flatMap((first, index) => (index % 2 ? [] : [/** @type {Knot} */ ([first, list[index + 1]])])) : [];
}

/**
 * An axis that shows some values with room to drag them farther. Shares run from 0 to 1 along it.
 * @param {number[]} values
 */
export function axisFor(values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = (most - least || Math.abs(most) || 1) * 0.1;
  const [low, length] = [least - room, most - least + 2 * room];
  return {
    length,
    unit: roundStep(length / 300),
    shareOf: (/** @type {number} */ value) => (value - low) / length,
    valueAt: (/** @type {number} */ share) => low + share * length,
  };
}

/** @type {{ text: string, from: number, panel: Element | null } | null} A new knot, which has no handle until its text has been parsed. */
let added = null;

/**
 * Writes a new pair before the one at an index, or after the last. Its handle will take the focus, in the panel that holds the control.
 * @type {(editor: Editor, knots: Knot[], index: number, pair: string, control: Element) => void}
 */
export function addKnot(editor, knots, index, pair, control) {
  const panel = control.closest("#handles, #inspector");
  const [at, before, after] = index < knots.length ? [knots[index][0].place.from, "", ", "] : [knots[index - 1][1].place.to, ", ", ""];
  editor.change([{ from: at, to: at, insert: before + pair + after }]);
  added = { text: editor.text, from: at + before.length, panel };
}

/** @type {(editor: Editor, knot: Knot, handle: HTMLElement) => void} */
function focusIfAdded(editor, [first], handle) {
  if (added?.text !== editor.text || added.from !== first.place.from || !added.panel?.contains(handle)) return;
  added = null;
  handle.focus({ preventScroll: true });
}

/**
 * A knot's handle, whose one child is for its values. Delete or the right button removes the knot, while there are more than two.
 * @param {Editor} editor
 * @param {Knot[]} knots
 * @param {number} index
 * @param {string} noun
 * @param {(event: KeyboardEvent) => void} press Any other key.
 */
export function handleFor(editor, knots, index, noun, press) {
  const remove = (/** @type {Event} */ event) => {
    event.preventDefault();
    const [[first, second], next] = [knots[index], knots[index + 1]];
    if (knots.length <= 2 || first.place.from === second.place.to) return;
    const span = next ? { from: first.place.from, to: next[0].place.from } : { from: knots[index - 1][1].place.to, to: second.place.to };
    editor.change([{ ...span, insert: "" }]);
  };
  const handle = make("button", {
    className: "handle",
    ariaLabel: `${noun} ${index + 1}`,
    oncontextmenu: remove,
    ondblclick: (event) => event.stopPropagation(),
    onkeydown: (event) => (event.key === "Delete" || event.key === "Backspace" ? remove(event) : press(event)),
  }, make("small"));

  // By then the handle is in its panel.
  queueMicrotask(() => focusIfAdded(editor, knots[index], handle));
  return handle;
}
