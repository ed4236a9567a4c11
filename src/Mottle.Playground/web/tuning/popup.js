import { byId, keepingFocus } from "../dom.js";
import { clamp } from "../numbers.js";
import { state, watch } from "../state.js";
import { knotsOf } from "./knots.js";
import { rampControl } from "./ramp.js";
import { splineControl } from "./spline.js";

/**
 * @import { Control } from "../dom.js"
 * @import { Call } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 */

const popup = byId("handles", HTMLElement);

/** @type {{ editor: Editor, index: number, call?: Call, control?: Control | null } | null} */
let open = null;

/** @type {(editor: Editor, call: Call) => Control | null} The handles of a call that has any. */
export function knotControl(editor, call) {
  const knots = knotsOf(call);
  return knots.length === 0 ? null : (call.builtIn === "ramp" ? rampControl : splineControl)(editor, knots);
}

/**
 * Shows a ramp's or a spline's handles beside its place in the text.
 * @param {Editor} editor
 * @param {Call} call
 * @param {Element} chip
 */
export function openHandles(editor, call, chip) {
  open = { editor, index: editor.anatomy.parts.calls.indexOf(call) };
  show();
  const { left, top, bottom: below } = chip.getBoundingClientRect();
  const bottom = editor.view.coordsAtPos(call.close.from)?.bottom ?? below;
  const { offsetWidth: width, offsetHeight: height } = popup;
  popup.style.left = `${Math.round(clamp(left - width / 2, 8, innerWidth - width - 8))}px`;
  popup.style.top = `${Math.round(Math.max(bottom + height + 16 < innerHeight ? bottom + 8 : top - height - 8, 8))}px`;
  popup.querySelector("button")?.focus();
}

function close() {
  open = null;
  show();
}

function show() {
  if (open) {
    // Adding or removing a knot makes the calls anew.
    const call = open.editor.anatomy.parts.calls[open.index];
    if (call !== open.call) {
      const control = (open.control = call && knotControl(open.editor, call));
      open.call = call;
      keepingFocus(popup, () => popup.replaceChildren(control?.element ?? ""));
    }
    if (!open.control || open.editor.anatomy.isLost || open.editor.slot.index !== state.active) open = null;
  }
  popup.hidden = !open;
  open?.control?.show();
}

export function startHandles() {
  watch(show);
  addEventListener("pointerdown", ({ target }) => target instanceof Node && !popup.contains(target) && close(), true);
  popup.onkeydown = ({ key }) => {
    if (key !== "Escape" || open?.editor.slot.holding) return;
    open?.editor.view.focus();
    close();
  };
}
