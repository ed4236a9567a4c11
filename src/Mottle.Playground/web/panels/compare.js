import { ask } from "../api.js";
import { byId, segments } from "../dom.js";
import { meaningful, tokenise } from "../editor/tokens.js";
import { slots } from "../slot.js";
import { state, update, watch } from "../state.js";

/** @import { Change, Editor } from "../editor/editor.js" */

/** The noises that take the same arguments, and so can stand in for each other. */
const NOISES = ["value", "perlin", "simplex", "supersimplex", "cellular"];

/** @type {Record<string, string>} What each is first compared with. */
const RIVALS = { value: "perlin", perlin: "simplex", simplex: "value", supersimplex: "perlin", cellular: "simplex" };

/** @type {{ names: string, chosen: boolean[] }[]} For each side, the noises that its last swap left, and which of them it changed. */
const lastSwaps = [];

/** @param {string} text */
function noisesIn(text) {
  const words = meaningful(tokenise(text));
  return words
    .map((word) => ({ name: word.text.toLowerCase(), from: word.start, to: word.end }))
    .filter(({ name }, index) => NOISES.includes(name) && words[index + 1]?.text === "(");
}

/**
 * Changes every call of a recipe's first noise. One swap after another changes the same calls, and does not take in those that
 * the first made alike.
 * @type {(side: number, text: string, noise: string) => Change[]}
 */
function swap(side, text, noise) {
  const calls = noisesIn(text);
  const names = calls.map(({ name }) => name);
  const chosen = lastSwaps[side]?.names === String(names) ? lastSwaps[side].chosen : names.map((name) => name === names[0]);
  lastSwaps[side] = { names: String(names.map((name, index) => (chosen[index] ? noise : name))), chosen };
  return calls.filter((_, index) => chosen[index]).map(({ from, to }) => ({ from, to, insert: noise }));
}

/** The first recipe with another noise in place of its own, if it takes that noise's arguments; else a plain copy. */
async function counterpart() {
  const [text] = state.texts;
  if (!slots[0].build) return text;
  const changes = swap(1, text, RIVALS[noisesIn(text)[0]?.name]);
  const recipe = changes.reduceRight((rest, { from, to, insert }) => rest.slice(0, from) + insert + rest.slice(to), text);
  return ask("compile", { ...slots[0].subject().scene, recipe }).then(() => recipe, () => text);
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

  const showSide = segments(byId("sides", HTMLElement), { a: "A", b: "B" }, (side) => update({ active: side === "a" ? 0 : 1 }));
  const switches = editors.map((editor, side) => {
    const select = byId(`noise-${side}`, HTMLSelectElement);
    select.append(...NOISES.map((noise) => new Option(noise)));
    select.onchange = () => {
      editor.change(swap(side, editor.text, select.value));
      update({ active: side });
    };
    return select;
  });

  /** @type {string[] | null} */
  let texts = null;
  watch(() => {
    button.ariaPressed = String(state.compare);
    document.body.classList.toggle("comparing", state.compare);
    showSide(state.active ? "b" : "a");
    if (!state.compare || texts === state.texts) return;
    texts = state.texts;
    switches.forEach((select, side) => {
      select.value = noisesIn(state.texts[side])[0]?.name ?? "";
      select.hidden = select.value === "";
    });
  });
}
