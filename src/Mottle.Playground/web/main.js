import { followState, readAddress } from "./address.js";
import { ask } from "./api.js";
import { byId, setText } from "./dom.js";
import { Editor, undoFromAnywhere } from "./editor/editor.js";
import { Language } from "./editor/language.js";
import { startCompare } from "./panels/compare.js";
import { startExporter } from "./panels/exporter.js";
import { FileLink, saveAsDownload } from "./panels/file.js";
import { openingOf, startGallery } from "./panels/gallery.js";
import { startOutputs } from "./panels/outputs.js";
import { startParameters } from "./panels/parameters.js";
import { startMasks, startTilingOffer } from "./panels/rewrites.js";
import { startSeedAndPrecision } from "./panels/seed.js";
import { startSplitters } from "./panels/splitter.js";
import { showStatus } from "./panels/status.js";
import { startTimeline, togglePlay } from "./panels/timeline.js";
import { startViewBar } from "./panels/viewbar.js";
import { activeSlot, slots } from "./slot.js";
import { listenTo } from "./stage/gestures.js";
import { showHistogram } from "./stage/histogram.js";
import { refreshReadout } from "./stage/readout.js";
import { afterFrame, panes, startStage } from "./stage/stage.js";
import { state, update, watch } from "./state.js";
import { Steps } from "./steps/steps.js";
import { startTheme } from "./theme.js";
import { tuning } from "./tuning/marks.js";
import { startHandles } from "./tuning/popup.js";
import { views } from "./views/views.js";

/** @import { ViewName } from "./state.js" */

startTheme();
startSplitters();

/** @type {import("./api.js").Start} */
const start = await ask("start");
const restored = readAddress();
const { recipe, output, seed, time, precision, values } = start.scene;

// An address made without this file holds text that the file must not replace.
update(
  restored
    ? { ...restored, edited: restored.edited || !restored.base }
    : { texts: [recipe, ""], values: [new Map(Object.entries(values)), new Map()], output, seed, time, precision },
);
if (!restored && !output) update(openingOf(start.presets, recipe));

const language = new Language(start.functions);
const editors = slots.map((slot) => new Editor(slot, language, start.styleNonce, tuning));
const file = start.file && new FileLink(start.file, editors[0]);
const save = () => (file ? file.save() : saveAsDownload(editors[state.active]));
byId("save", HTMLButtonElement).onclick = save;
byId("mistake", HTMLButtonElement).onclick = () => editors[state.active].selectMistake();

slots.forEach((slot) => slot.start());
watch(() => {
  editors.forEach((editor) => editor.sync());
  const { error, drawable } = activeSlot();
  setText(byId("mistake", HTMLElement), error ? `${error.place ? `Line ${error.place.line}: ` : ""}${error.message}` : "");
  byId("export", HTMLButtonElement).disabled = !drawable;
});

startStage();
panes.forEach(listenTo);
afterFrame(() => showHistogram(panes[state.active].shown));
afterFrame(refreshReadout);
afterFrame(showStatus);
startViewBar();
startTimeline();
startParameters(editors);
startOutputs();
startSeedAndPrecision();
startCompare(editors);
startHandles();
new Steps(editors);
startExporter(start);
startTilingOffer(editors);
startMasks(editors);
followState();
const openGallery = startGallery(start.presets, editors);
if (!restored && !start.chosen) openGallery();

for (const dialog of document.querySelectorAll("dialog")) {
  // An `onpointerdown` that gave false would cancel the press, and no box in the dialog could take the focus.
  dialog.addEventListener("pointerdown", (event) => event.target === dialog && dialog.close());
}

addEventListener("keydown", (event) => {
  const { key, target } = event;
  undoFromAnywhere(event, editors[state.active]);
  if ((event.ctrlKey || event.metaKey) && key === "s") {
    event.preventDefault();
    save();
  } else if (target instanceof HTMLCanvasElement && !event.ctrlKey && !event.metaKey && !event.altKey) {
    const view = /** @type {ViewName | undefined} */ (Object.keys(views)[Number(key) - 1]);
    if (view) update({ view });
    if (key === " ") togglePlay();
  }
});
