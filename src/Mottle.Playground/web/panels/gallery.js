import { byId, make } from "../dom.js";
import { defaults, state, update } from "../state.js";

/**
 * @import { Preset } from "../api.js"
 * @import { Editor } from "../editor/editor.js"
 */

/**
 * The view that suits a recipe, if it is a preset's text.
 * @param {Preset[]} presets
 * @param {string} text
 */
export const openingOf = (presets, text) => presets.find((preset) => preset.text === text)?.opening ?? {};

/**
 * The presets as a sheet of thumbnails.
 * @param {Preset[]} presets
 * @param {Editor[]} editors
 * @returns {() => void} Opens the sheet.
 */
export function startGallery(presets, editors) {
  const dialog = byId("gallery", HTMLDialogElement);
  const sheet = byId("cards", HTMLElement);
  const cards = presets.map(({ name, description, text, opening }) => {
    const onclick = () => {
      dialog.close();
      editors[state.active].replace(text);
      const { x, y, span, tile, time, water, relief, scatter, level, output, step } = defaults;
      const playing =
        !matchMedia("(prefers-reduced-motion: reduce)").matches && /\banimate\(|\bt\b/.test(text.replace(/\/\/.*/g, ""));
      const first = { x, y, span, tile, time, water, relief, scatter, level, output, step, playing, ...opening };
      update({ values: state.values.with(state.active, new Map()), ...(!state.compare && first) });
    };
    const picture = make("img", { loading: "lazy", src: `api/thumbnail/${name}`, alt: "" });
    return make("button", { className: "card", title: description, onclick }, picture, make("b", {}, name), make("span", {}, description));
  });
  sheet.append(...cards);

  sheet.onkeydown = (event) => {
    const columns = getComputedStyle(sheet).gridTemplateColumns.split(" ").length;
    const move = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    if (!move) return;
    event.preventDefault();
    cards[cards.findIndex((card) => card === event.target) + move]?.focus();
  };

  const open = () => {
    dialog.showModal();
    (cards[presets.findIndex(({ text }) => text === state.texts[state.active])] ?? cards[0]).focus();
  };
  byId("presets", HTMLButtonElement).onclick = open;
  return open;
}
