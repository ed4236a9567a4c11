import { ask } from "../api.js";
import { byId, segments } from "../dom.js";
import { firstNoise, NOISES, withNoise } from "../editor/rewrite.js";
import { slots } from "../slot.js";
import { state, update, watch } from "../state.js";

/** @import { Editor } from "../editor/editor.js" */

/** The first recipe with the next noise in place of its own, if it takes that noise's arguments; else a plain copy. */
async function counterpart() {
  const [text] = state.texts;
  const swapped = withNoise(text, NOISES[(NOISES.indexOf(firstNoise(text)?.text.toLowerCase() ?? "") + 1) % 3]);
  const scene = slots[0].build && { ...slots[0].subject().scene, recipe: swapped };
  return scene
    ? ask("compile", scene).then(
        () => swapped,
        () => text,
      )
    : text;
}

/**
 * Two recipes side by side under one camera, each with a switch for its noise.
 * @param {Editor[]} editors
 */
export function startCompare(editors) {
  const button = byId("compare", HTMLButtonElement);
  button.onclick = async () => {
    if (state.compare || state.texts[1]) return update({ compare: !state.compare, active: state.compare ? 0 : 1 });
    const text = await counterpart();
    update({ compare: true, active: 1, texts: state.texts.with(1, text), values: state.values.with(1, state.values[0]) });
  };

  const sides = byId("sides", HTMLElement);
  const showSide = segments(
    sides,
    [
      ["0", "A"],
      ["1", "B"],
    ],
    (side) => update({ active: Number(side) }),
  );
  const switches = editors.map((editor, index) => {
    const select = byId(`noise-${index}`, HTMLSelectElement);
    select.append(...NOISES.map((noise) => new Option(noise)));
    select.onchange = () => editor.replace(withNoise(state.texts[index], select.value));
    return select;
  });

  /** @type {string[] | null} */
  let texts = null;
  watch(() => {
    button.ariaPressed = String(state.compare);
    document.body.classList.toggle("comparing", state.compare);
    showSide(state.active ? "1" : "0");
    if (!state.compare || texts === state.texts) return;
    texts = state.texts;
    switches.forEach((select, index) => {
      select.value = firstNoise(state.texts[index])?.text.toLowerCase() ?? "";
      select.hidden = select.value === "";
    });
  });
}
