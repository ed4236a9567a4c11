import { make, setText, upOrDown } from "../dom.js";
import { contains } from "../editor/anatomy.js";
import { pickColour } from "../tuning/colour.js";
import { dragNumber, nudge } from "../tuning/drag.js";
import { knotsOf } from "../tuning/knots.js";
import { knotControl } from "../tuning/popup.js";

/**
 * @import { Argument } from "../api.js"
 * @import { Control } from "../dom.js"
 * @import { Call, Given, Span, Step } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 */

/** @type {Set<string>} The functions whose defaults are on show. Giving one a value makes the controls anew, and must not fold the rest. */
const unfolded = new Set();

/** @type {(element: HTMLElement, controls: Control[]) => Control} */
const group = (element, controls) => ({ element, show: () => controls.forEach(({ show }) => show()) });

/** @type {(controls: Control[]) => HTMLElement[]} */
const elementsOf = (controls) => controls.map(({ element }) => element);

/**
 * The arguments of each call in a step, then its other numbers and colours. Changing one changes the text.
 * @type {(editor: Editor, step: Step) => Control}
 */
export function inspect(editor, step) {
  const { calls, numbers, colours } = editor.anatomy.parts;
  const own = calls.filter(({ place }) => contains(step.place, place));
  const given = new Set(own.flatMap((call) => call.arguments.filter(({ kind }) => kind !== "other").map(({ place }) => place.from)));
  const loose = [...numbers, ...colours]
    .filter((place) => contains(step.place, place) && !given.has(place.from))
    .sort((a, b) => a.from - b.from)
    .map((place, index) => {
      const write = (/** @type {string} */ insert) => insert && editor.change([{ ...place, insert }]);
      const literal = { place, kind: /** @type {Given["kind"]} */ (colours.includes(place) ? "colour" : "number") };
      return row(editor, () => nameOf(editor, step, place), `Value ${index + 1}`, literal, undefined, write);
    });

  const sections = own.flatMap((call) => section(editor, call) ?? []);
  if (loose.length > 0) sections.push(group(make("section", {}, make("h3", {}, "Values"), ...elementsOf(loose)), loose));
  const nothing = sections.length > 0 ? [] : [make("p", { className: "empty" }, "This step has no arguments.")];
  return group(make("div", {}, make("h2", {}, step.name), ...elementsOf(sections), ...nothing), sections);
}

/** @type {(editor: Editor, step: Step, place: Span) => string} A value that no argument names goes by the word beside it. */
function nameOf(editor, step, { from, to }) {
  const before = editor.textAt({ from: Math.max(step.place.from, from - 40), to: from }).trimEnd();
  if (step.kind === "parameter") return before.endsWith("..") ? "highest" : /\bin$/i.test(before) ? "lowest" : "default";
  const left = /[\w.]*\)*\s*[-+*/%<>=?:]+$/.exec(before);
  const right = /^\s*[-+*/%<>=]+\s*\(*[\w.]+/.exec(editor.textAt({ from: to, to: step.place.to }));
  return left ? `${left[0]} …` : right ? `… ${right[0].trim()}` : "value";
}

/** @type {(editor: Editor, call: Call) => Control | null} Arguments that are left at their defaults are folded away. */
function section(editor, call) {
  const entry = editor.language.functions.find(({ name }) => name === call.builtIn);
  const known = entry?.arguments.slice(call.chained ? 1 : 0) ?? [];
  const isOf = (/** @type {Given} */ given, /** @type {Argument} */ { name }) => name.toLowerCase() === given.name.toLowerCase();
  const [handles, knots] = [knotControl(editor, call), knotsOf(call).flat()];

  const rows = call.arguments.flatMap((given, index) => {
    if (knots.includes(given)) return [];
    const argument = known.find((each) => isOf(given, each));
    const place = call.arguments.filter(({ name }) => name === given.name).length > 1 ? ` ${index + 1}` : "";
    const write = (/** @type {string} */ insert) => {
      if (insert) editor.change([{ ...given.place, insert }]);
      else if (argument?.optional) leaveOut(editor, call, index);
    };
    return [row(editor, () => given.name + place, `${call.name} ${given.name}${place}`, given, argument, write)];
  });
  const unset = known
    .filter((argument) => argument.optional && !call.arguments.some((given) => isOf(given, argument)))
    .map((argument) =>
      row(editor, () => argument.name, `${call.name} ${argument.name}`, null, argument, (text) => {
        const last = call.arguments.at(-1)?.place.to;
        const at = last ?? call.close.from;
        if (text) editor.change([{ from: at, to: at, insert: `${last ? ", " : ""}${argument.name}: ${text}` }]);
      }),
    );

  const shown = [...rows, ...(handles ? [handles] : [])];
  const more = unset.length > 0 ? [folded(call.name, unset)] : [];
  const heading = make("h3", { className: "function", title: entry?.summary ?? "" }, call.name);
  return shown.length + unset.length > 0 ? group(make("section", {}, heading, ...elementsOf(shown), ...more), [...shown, ...unset]) : null;
}

/** @type {(name: string, rows: Control[]) => HTMLElement} */
function folded(name, rows) {
  const details = make("details", { open: unfolded.has(name) }, make("summary", {}, `${rows.length} at default`), ...elementsOf(rows));
  details.ontoggle = () => unfolded[details.open ? "add" : "delete"](name);
  return details;
}

/** @type {(editor: Editor, call: Call, index: number) => void} Removes an argument and one comma, and names those that would move up. */
function leaveOut(editor, { arguments: all, close }, index) {
  const startOf = (/** @type {Given} */ given) => (given.label ?? given.place).from;
  const [previous, given, next] = [all[index - 1], all[index], all[index + 1]];
  const gone = previous ? { from: previous.place.to, to: given.place.to } : { from: startOf(given), to: next ? startOf(next) : close.from };
  const unnamed = all.filter(({ label, name }, at) => at > index && !label && name !== all[at - 1].name);
  editor.change([{ ...gone, insert: "" }, ...unnamed.map(({ name, place: { from } }) => ({ from, to: from, insert: `${name}: ` }))]);
}

/**
 * A name and a box, which takes any expression. The name of a number drags it, and a colour has a swatch.
 * @param {Editor} editor
 * @param {() => string} name
 * @param {string} ariaLabel
 * @param {{ kind: Given["kind"], place: Span } | null} given
 * @param {Argument | undefined} argument
 * @param {(text: string) => unknown} write Given nothing, it goes back to the default if there is one.
 * @returns {Control}
 */
function row(editor, name, ariaLabel, given, argument, write) {
  const read = () => (given ? editor.textAt(given.place) : "");
  const fallback = argument?.signature.split(": ")[1] ?? "";
  const label = make("span", { title: argument?.doc ?? "" });
  const element = make("div", { className: "row" }, label);

  const choices = argument?.choices ?? [];
  if (choices.length > 0 && (!given || choices.includes(read()))) {
    const menu = make("select", { ariaLabel, onchange: () => write(menu.value) }, ...choices.map((choice) => new Option(choice)));
    if (argument?.optional) menu.prepend(new Option(`(${fallback})`, ""));
    element.append(menu);
    setText(label, name());
    return { element, show: () => (menu.value = read()) };
  }

  const box = make("input", { type: "text", ariaLabel, placeholder: fallback, spellcheck: false, autocomplete: "off" });
  const swatch = make("button", { className: "chip", ariaLabel: `Pick ${ariaLabel}`, hidden: given?.kind !== "colour" });
  element.append(swatch, box);
  box.onchange = () => {
    write(box.value.trim());
    box.value = box.defaultValue = read();
  };
  if (given?.kind === "colour") swatch.onclick = () => pickColour(editor, [given.place], swatch);
  if (given?.kind === "number") {
    label.className = "draggable";
    label.onpointerdown = (press) => dragNumber(press, editor, given.place, () => box.select());
    box.onkeydown = (event) => {
      const direction = upOrDown(event);
      if (direction && box.value === box.defaultValue) nudge(event, editor, given.place, direction);
    };
  }
  return {
    element,
    show() {
      setText(label, name());
      if (box.defaultValue !== read()) box.value = box.defaultValue = swatch.style.background = read();
    },
  };
}
