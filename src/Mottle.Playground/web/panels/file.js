import { ask, call, messageOf, Refusal } from "../api.js";
import { byId, download, setText } from "../dom.js";
import { newDefaults } from "../editor/defaults.js";
import { state, update, watch } from "../state.js";
import { tell } from "./toast.js";

/**
 * @import { FileState } from "../api.js"
 * @import { Editor } from "../editor/editor.js"
 */

const POLL_INTERVAL = 300;
const CONFLICT = 409;

/**
 * Writes a recipe's sliders into its text, which is all that is saved.
 * @param {Editor} editor
 * @returns {string} What to tell the user: that, and what is on show but has no place in the text.
 */
function keepSliders(editor) {
  const { text, slot: { moved, index: side } } = editor;
  const unwritten = [...moved].filter((slider) => newDefaults(text, new Map([slider])).length === 0).map(([name]) => name);
  const changes = newDefaults(text, moved);
  if (changes.length > 0) editor.change(changes);
  const flags = [state.seed !== 0 && `--seed ${state.seed}`, state.precision === "double" && "--precision double"].filter(Boolean);
  const notes = [
    changes.length > 0 && "The sliders' values are now the recipe's defaults.",
    unwritten.length > 0 && `These could not be written into the text: ${unwritten.join(", ")}.`,
    flags.length > 0 && `A recipe holds no seed or precision: use it with ${flags.join(" ")}.`,
    state.compare && `Only recipe ${"AB"[side]} was saved.`,
  ];
  return notes.filter(Boolean).join(" ");
}

/**
 * Without a file, Save hands the recipe to the browser's downloads, in a ZIP file with any others that it reads.
 * @param {Editor} editor
 */
export async function saveAsDownload(editor) {
  const notes = keepSliders(editor);
  const recipe = editor.text;

  // A recipe with a mistake, or whose playground has stopped, can still be saved by itself.
  const archive = await call("archive", { recipe }).catch(() => null);
  if (archive?.status === 200) download("recipe.zip", await archive.blob());
  else download("recipe.mottle", new Blob([recipe]));
  tell(notes);
}

/** Keeps the first recipe and the file that the playground was started on in step, and never drops either's changes unasked. */
export class FileLink {
  /** What went wrong with the last save or poll. */
  #trouble = "";

  /** Counts the starts and ends of saves, so that a poll that overlapped one is not taken for an outside change. */
  #saves = 0;

  /** The text that the first recipe started from, where that is still known. @type {string | null} */
  #original = null;

  /**
   * @param {FileState} file
   * @param {Editor} editor
   */
  constructor(file, editor) {
    this.disk = file;
    this.editor = editor;
    byId("load-theirs", HTMLButtonElement).onclick = () => {
      editor.replace(this.disk.text);
      this.#adopt();
    };
    byId("keep-mine", HTMLButtonElement).onclick = () => this.#adopt();
    this.#receive(file);
    watch(() => this.#show());
    this.#poll();
  }

  async save() {
    if (this.#saves % 2 === 1) return;
    this.#saves++;
    try {
      const notes = keepSliders(this.editor);
      this.disk = await ask("save", { text: state.texts[0], version: state.base });
      this.#adopt();
      tell(notes);
    } catch (error) {
      this.#trouble = error instanceof Refusal && error.status === CONFLICT ? "" : `Not saved. ${messageOf(error)}`;
      update({});
    }
    this.#saves++;
  }

  /** Takes the file as it now is for the starting point of the text. */
  #adopt() {
    this.#original = this.disk.text;
    this.#trouble = "";
    update({ base: this.disk.version, edited: state.texts[0] !== this.disk.text });
  }

  /** @param {FileState} file */
  #receive(file) {
    this.disk = file;
    const follows = !state.edited && !file.problem;
    if (follows) {
      this.#original = file.text;
      update({ texts: state.texts.with(0, file.text) });
    }
    if (follows || file.version === state.base || (file.text === state.texts[0] && !file.problem)) this.#adopt();
    else update({});
  }

  async #poll() {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
      const saves = this.#saves;
      try {
        const response = await call(`file?known=${this.disk.version}`);
        const file = response.status === 200 ? await response.json() : null;
        if (file && saves === this.#saves && saves % 2 === 0) this.#receive(file);
        if (this.editor.slot.error?.status === 0) this.editor.slot.refresh();
      } catch {
        // The server has stopped. Saving says so, and polling goes on in case it comes back.
      }
    }
  }

  #show() {
    const edited = this.#original === null ? state.edited : state.texts[0] !== this.#original;
    if (edited !== state.edited) return update({ edited });

    const { name, version, problem } = this.disk;
    const diverged = version !== state.base;
    const message = this.#trouble || (diverged ? (problem ?? `${name} was changed outside too. Choose which to keep.`) : "");
    setText(byId("file-name", HTMLElement), name);
    setText(byId("file-status", HTMLElement), edited || diverged || problem || this.editor.slot.moved.size > 0 ? "Unsaved" : "Saved");
    setText(byId("notice-text", HTMLElement), message);
    byId("notice", HTMLElement).hidden = !message;
    byId("load-theirs", HTMLElement).hidden = !diverged || problem !== null;
    byId("keep-mine", HTMLElement).hidden = !diverged;
    document.title = `${edited ? "• " : ""}${name} – Mottle`;
  }
}
