import { ask, messageOf, Refusal } from "../api.js";
import { byId } from "../dom.js";
import { rounded } from "../numbers.js";
import { activeProgram, activeSlot } from "../slot.js";
import { state, watch } from "../state.js";
import { periodOf } from "../views/tiles.js";
import { tell } from "./toast.js";

/** @import { Editor } from "../editor/editor.js" */

/**
 * Has the server rewrite the recipe in the editor, as one step that can be undone.
 * @param {Editor[]} editors
 * @param {"tile" | "mask"} path
 * @param {object} request
 * @returns {Promise<string>} What was changed.
 */
async function rewrite(editors, path, request) {
  const side = state.active;
  const recipe = state.texts[side];
  const { text, change } = await ask(path, { recipe, ...request });
  if (state.texts[side] !== recipe) throw new Error("it was edited meanwhile; try again");
  editors[side].replace(text);
  return change;
}

/** @type {(error: unknown) => string} */
const withLine = (error) => `${error instanceof Refusal && error.place ? `line ${error.place.line}: ` : ""}${messageOf(error)}`;

/**
 * The button that makes a recipe tile, where a view repeats one that does not.
 * @param {Editor[]} editors
 */
export function startTilingOffer(editors) {
  const button = byId("make-tile", HTMLButtonElement);
  button.onclick = async () => {
    const [width, height] = periodOf(activeProgram());
    try {
      tell(await rewrite(editors, "tile", { width, height }));
    } catch (error) {
      tell(`The recipe was not changed: ${withLine(error)}`, true);
    }
  };
  watch(() => (button.hidden = state.view !== "tiles" || activeProgram()?.tile !== null));
}

/**
 * Where an image is to lie: over the tile, or within the square in the middle of the view.
 * @param {{ width: number, height: number }} image
 */
function placeFor({ width, height }) {
  if (state.view === "tiles" || state.view === "material") return { extent: periodOf(activeProgram())[0], repeats: true };
  const extent = rounded(state.span * Math.min(width / height, 1), 4);
  const corner = (/** @type {number} */ middle, /** @type {number} */ side) => rounded(middle - side / 2, 9);
  return { extent, x: corner(state.x, extent), y: corner(state.y, (extent * height) / width) };
}

/** @type {(editors: Editor[], files: FileList) => Promise<void>} */
async function addMask(editors, files) {
  if (files.length !== 1) return tell("Drop one image at a time.", true);
  let kept = "";
  try {
    if (activeSlot().error) throw new Error("put the recipe's mistake right first");
    const image = await ask(`image?name=${encodeURIComponent(files[0].name)}`, files[0]);
    kept = image.isNew ? `The image was copied to ${image.path}. ` : `The image is at ${image.path} already. `;
    tell(kept + (await rewrite(editors, "mask", { image: image.name, ...placeFor(image) })));
  } catch (error) {
    tell(`${kept}The recipe was not changed: ${withLine(error)}`, true);
  }
}

/**
 * Takes an image that is dropped anywhere on the page, or chosen with the button.
 * @param {Editor[]} editors
 */
export function startMasks(editors) {
  const picker = byId("image-file", HTMLInputElement);
  byId("add-image", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = async () => {
    if (picker.files?.length) await addMask(editors, picker.files);
    picker.value = "";
  };

  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    const listener = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") addMask(editors, event.dataTransfer.files);
    };
    addEventListener(type, listener, { capture: true });
  }
}
