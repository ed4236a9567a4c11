import { byId } from "../dom.js";
import { snapped } from "../numbers.js";
import { Hold } from "./hold.js";
import { channelsOf, hexOf, isColour, numberIn } from "./literals.js";

/**
 * @import { Span } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 */

/** One for all the colours, since a swatch may be replaced while its picker is open. */
const picker = byId("picker", HTMLInputElement);

/** @type {Hold | null} */
let hold = null;

function release() {
  hold?.release();
  hold = null;
}

// A picker that closes on the colour that it opened with sends no change.
picker.onchange = release;
for (const sign of ["pointerdown", "keydown", "focus"]) addEventListener(sign, release, true);

/** @type {(editor: Editor, places: Span[]) => number[]} The channels of one hex colour, or of a number for each. */
export const channelsAt = (editor, places) =>
  places.map((place) => editor.textAt(place)).flatMap((text) => (isColour(text) ? channelsOf(text) : numberIn(text)));

/**
 * Opens the browser's colour picker. The colour keeps its alpha.
 * @param {Editor} editor
 * @param {Span[]} places A hex colour, or red, green and blue.
 * @param {Element} swatch Where to open it.
 */
export function pickColour(editor, places, swatch) {
  const { left, bottom } = swatch.getBoundingClientRect();
  Object.assign(picker.style, { left: `${left}px`, top: `${bottom}px` });
  picker.value = hexOf(channelsAt(editor, places).slice(0, 3));
  picker.oninput = () => {
    const picked = channelsOf(picker.value);
    (hold ??= new Hold(editor, places)).move((before, _, index) =>
      isColour(before) ? hexOf([...picked, ...channelsOf(before).slice(3)]) : String(snapped(picked[index], 0.001)),
    );
  };

  // The picker opens where the box was last laid out.
  picker.getBoundingClientRect();
  picker.click();
}
