// The files that the page gives.

import { button, byId, element, input, make } from "../dom.js";
import { perform, request } from "../server.js";
import { canExport, on, state } from "../store.js";
import { toast } from "../toasts.js";
import { counted, sentence } from "../words.js";

/** What follows the project's name, for each kind. @type {Record<string, string>} */
const ENDINGS = { dxf: ".dxf", svg: ".svg", plt: ".plt", report: "-report.html", "remnant-dxf": "-remnant.dxf", "remnant-svg": "-remnant.svg" };
/** A browser needs the file for this long after the click, in milliseconds. */
const KEPT_FOR = 60_000;

const sheets = byId("download-sheet", HTMLSelectElement);
const buttons = [...element("downloads").querySelectorAll("button")];

/** @type {(path: string, ending: string) => Promise<boolean>} */
function download(path, ending) {
  return perform(async () => {
    const href = URL.createObjectURL(await (await request(path)).blob());
    // A cut file must not take the name of the drawing that it was made from.
    const { materials, material } = state.project;
    const ofMaterial = materials.length > 1 && path !== "project" ? `-${material || "no material"}` : "";
    const name = (state.project.name.slice(0, 60) + ofMaterial).replace(/[^\p{L}\p{N} _+-]+/gu, "_").slice(0, 100) + (/^\.(dxf|svg)/.test(ending) ? "-nested" : "");
    make("a", { href, download: name + ending }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
  });
}

/** @type {() => Promise<void>} */
export async function saveProject() {
  const isSaved = await download("project", ".nest");
  if (isSaved && state.layout.faults.length > 0) toast("parts that break a rule are saved as not placed");
}

for (const choice of buttons) {
  choice.onclick = () => {
    const kind = choice.dataset.download ?? "";
    const isOneSheet = sheets.value !== "" && ["dxf", "svg", "plt"].includes(kind);
    if (isOneSheet) download(`download/${kind}?sheet=${sheets.value}`, `-sheet-${Number(sheets.value) + 1}.${kind}`);
    else download(`download/${kind}`, ENDINGS[kind]);
  };
}

/** @type {() => string[]} */
function notes() {
  const { layout, details, project } = state;
  const changes = Object.entries(details?.changes ?? {}).flatMap(([format, all]) => all.map((words) => `${format}: ${words}.`));
  const unplaced = layout.unplaced > 0 ? [`not in these files: ${counted(layout.unplaced, "unplaced part")}.`] : [];
  const units = project.setup.inches ? ["the files are in millimetres, and say so."] : [];
  const others = project.materials.length > 1 ? ["these files are of one material; the others are chosen above the parts."] : [];
  return [...unplaced, ...others, ...changes, ...units];
}

on(["project", "layout", "details"], () => {
  const count = state.layout.sheets.length;
  if (sheets.length !== count + 1) {
    const each = state.layout.sheets.map((_, index) => make("option", { value: String(index) }, `Sheet ${index + 1}`));
    sheets.replaceChildren(make("option", { value: "" }, "All sheets"), ...each);
  }
  sheets.disabled = count < 2;
  button("download").disabled = !canExport();
  button("download").title = state.layout.faults.length > 0 ? "A layout that breaks a rule cannot be downloaded" : "";
  for (const choice of buttons) {
    choice.disabled = !canExport() || (Boolean(choice.dataset.download?.startsWith("remnant")) && state.details?.hasRemnant === false);
  }
  const { kerf, common_cuts: hasCommonCuts } = state.project.setup;
  input("sequence").disabled = kerf > 0 || hasCommonCuts;
  input("sequence").checked = input("sequence").disabled || state.project.setup.sequence;
  element("download-notes").replaceChildren(...notes().map((words) => make("li", {}, sentence(words))));
});
