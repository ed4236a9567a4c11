import { byId, keepingFocus, make, setText } from "../dom.js";
import { contains } from "../editor/anatomy.js";
import { controlsFor } from "../panels/parameters.js";
import { state, update, watch } from "../state.js";
import { Card } from "./card.js";
import { drawGraph, lightWires, reveal, startGraph } from "./graph.js";
import { inspect } from "./inspector.js";
import { Sketcher } from "./sketcher.js";

/**
 * @import { Control } from "../dom.js"
 * @import { Step } from "../editor/anatomy.js"
 * @import { Editor } from "../editor/editor.js"
 */

const [strip, dock, inspector] = ["steps", "dock", "inspector"].map((id) => byId(id, HTMLElement));

/** @type {(steps: Step[]) => Step | undefined} The one in the picture. A name that the recipe lacks stands for its result. */
const previewed = (steps) =>
  steps.find(({ key }) => state.step && key === state.step) ??
  steps.find(({ kind, name }) => kind === "output" && name.toLowerCase() === state.output.toLowerCase()) ??
  steps.find(({ kind }) => kind === "result") ??
  steps.find(({ kind }) => kind === "output");

/** The steps of the recipe in the editor: as a row of thumbnails, or as a graph beside the selected one's arguments. */
export class Steps {
  #sketcher = new Sketcher();

  /** @type {Map<string, Card>} By key, so that a thumbnail stays while its line is edited. */
  #cards = new Map();

  /** @type {Map<string, Control>} */
  #nodes = new Map();

  #laidOut = "";

  /** @type {Step[] | null} */
  #steps = null;

  /** @type {{ step: Step, control: Control } | null} */
  #inspected = null;

  /** @param {Editor[]} editors */
  constructor(editors) {
    const show = () => this.#show(editors[state.active]);
    byId("show-graph", HTMLButtonElement).onclick = () => update({ graph: !state.graph });
    byId("previewing", HTMLButtonElement).onclick = () => update({ step: "" });
    editors.forEach((editor) => (editor.onSelect = show));
    startGraph();
    watch(show);
  }

  /** @param {Editor} editor */
  #show(editor) {
    const { steps } = editor.anatomy.parts;
    byId("show-graph", HTMLElement).ariaPressed = String(state.graph);
    dock.hidden = !state.graph;
    strip.hidden = state.graph || steps.filter(({ kind }) => kind !== "parameter").length < 2;

    const ends = editor.slot.parameters.map(({ name, min, max }) => [name, min, max]);
    const layout = JSON.stringify(state.graph && ends);
    if (steps !== this.#steps || layout !== this.#laidOut) {
      [this.#steps, this.#laidOut] = [steps, layout];
      keepingFocus(state.graph ? dock : strip, () => this.#layOut(editor, steps));
    }

    const [shown, caret] = [previewed(steps), editor.view.state.selection.main];
    const selected =
      steps.findLast(({ place }) => contains(place, caret)) ?? steps.find(({ key }) => key === this.#inspected?.step.key) ?? shown;
    this.#cards.forEach(({ picture }, key) => (picture.ariaPressed = String(key === shown?.key)));
    this.#nodes.forEach(({ element, show }, key) => {
      element.classList.toggle("selected", state.graph && key === selected?.key);
      show();
    });
    byId("previewing", HTMLElement).hidden = shown?.kind !== "name";
    setText(byId("previewed", HTMLElement), shown?.name ?? "");
    if (state.graph) this.#inspect(editor, selected);
  }

  /** @type {(editor: Editor, steps: Step[]) => void} */
  #layOut(editor, steps) {
    const cards = new Map();
    this.#nodes = new Map(
      steps.flatMap((step) => {
        if (step.kind === "parameter") return state.graph ? [[step.key, parameterNode(editor, step)]] : [];
        const card = this.#cards.get(step.key) ?? new Card(step.key);
        card.standFor(editor, step);
        cards.set(step.key, card);
        return [[step.key, { element: card.element, show() {} }]];
      }),
    );
    this.#cards = cards;
    const elements = [...this.#nodes.values()].map(({ element }) => element);
    if (state.graph) drawGraph(steps, elements);
    else strip.replaceChildren(...elements);
    this.#sketcher.follow([...cards.values()]);
  }

  /** @type {(editor: Editor, step: Step | undefined) => void} */
  #inspect(editor, step) {
    if (step !== this.#inspected?.step) {
      const moved = step?.key !== this.#inspected?.step.key;
      const inspected = (this.#inspected = step ? { step, control: inspect(editor, step) } : null);
      keepingFocus(inspector, () => inspector.replaceChildren(inspected?.control.element ?? ""));
      const node = moved && step && this.#nodes.get(step.key);
      if (node) reveal(node.element);
      if (moved) inspector.scrollTop = 0;
    }
    inspector.inert = editor.anatomy.isLost;
    this.#inspected?.control.show();
    lightWires(step?.key);
  }
}

/** @type {(editor: Editor, step: Step) => Control} A parameter's node holds its slider or its picker. */
function parameterNode(editor, { name, place }) {
  const all = editor.slot.parameters;
  const controls = all.filter((parameter) => (parameter.colour ?? parameter.name) === name).flatMap((parameter) => controlsFor(parameter, all));
  const button = make("button", { className: "caption", ariaLabel: `Select ${name}`, onclick: () => editor.select(place) }, make("b", {}, name));
  return {
    element: make("div", { className: "step parameter" }, button, ...controls.map(({ element }) => element)),
    show: () => controls.forEach(({ show }) => show()),
  };
}
