// How one file is read: its notices, its unit, its pens and the parts that it gives.

import { paintPart, paintThumbnail } from "../canvas/paint.js";
import { palette, partColour } from "../canvas/palette.js";
import { shapeOf } from "../canvas/shapes.js";
import { List, make, setText } from "../dom.js";
import { LENGTH, bind, optional } from "../fields.js";
import { command } from "../server.js";
import { fileOf, state, view } from "../store.js";
import { counted, sentence, size, unit } from "../words.js";
import { garments } from "./garments.js";
import { noticeList } from "./notice-list.js";

/** @typedef {{pen: Pen, index: number}} PenEntry */

const UNITS = [["", "Automatic"], ["mm", "Millimetres"], ["cm", "Centimetres"], ["m", "Metres"], ["in", "Inches"], ["ft", "Feet"], ["pt", "Points (72 dpi)"]];
const FRAMES = [["", "Guess"], ["true", "A sheet around parts"], ["false", "A part with holes"]];
/** @type {[Treatment, string][]} */
const TREATMENTS = [["cut", "Cut"], ["mark", "Mark"], ["ignore", "Ignore"]];
const MOST_PICTURES = 16;
const MOST_PENS = 200;

/** @type {(pen: PenChoice) => string} */
const keyOf = (pen) => JSON.stringify([pen.layer, pen.colour, pen.kind]);

/** @type {(pen: PenChoice) => PenChoice} */
const choiceOf = ({ layer, colour, kind, treatment }) => ({ layer, colour, kind, treatment });

/** @type {(choices: string[][]) => HTMLSelectElement} */
const selectOf = (choices) => make("select", {}, ...choices.map(([value, words]) => make("option", { value }, words)));

/** @type {(id: number) => Row<ProjectFile>} */
export function fileBody(id) {
  /** @type {(values: Partial<DrawingChoices>) => Promise<boolean>} */
  const set = (values) => command({ do: "drawing", id, values });

  const notices = noticeList(make("ul"));
  const order = garments(id);
  const units = Object.assign(selectOf(UNITS), { onchange: () => set({ unit: units.value || null }) });
  const reason = make("small", { className: "grow" });
  const unitRow = make("label", { className: "row" }, "Unit", units, reason);
  const pens = new List(make("ul", { ariaLabel: "Pens" }), (/** @type {PenEntry} */ { pen }) => keyOf(pen), (first) => penRow(id, first));
  const gives = make("div", { className: "file-parts" });

  const skip = make("input", { type: "checkbox", onchange: () => set({ skip_bad: skip.checked }) });
  const groups = make("input", { type: "checkbox", onchange: () => set({ keeps_groups: groups.checked }) });
  const join = make("input", { inputMode: "decimal", placeholder: "Automatic" });
  const showJoin = bind(join, optional(LENGTH), (gap) => set({ join: gap }));
  const joinUnit = make("i");
  const frame = Object.assign(selectOf(FRAMES), { onchange: () => set({ frame_is_sheet: frame.value ? frame.value === "true" : null }) });
  const forParts = [
    make("label", { className: "double" }, "An outline around all else is", frame),
    make("label", { className: "tick" }, skip, "Go on without faulty outlines, and what they hold"),
    make("label", { className: "tick" }, groups, "Move the pieces of a group or a block as one part"),
  ];
  const fields = make("div", { className: "fields" }, make("label", {}, make("span", {}, "Close gaps up to ", joinUnit), join), forParts[0]);
  const more = make("details", {}, make("summary", {}, "Gaps, frames and groups"), make("div", {}, fields, forParts[1], forParts[2]));
  const element = make("div", { className: "file-body" }, notices.parent, order.element, unitRow, pens.parent, gives, more);

  /** @type {(notice: Notice) => (() => void) | undefined} */
  const wayTo = ({ places, pen }) => (places.length > 0 || pen !== null ? () => view({ file: id, places, pen }) : undefined);
  let shown = "";

  /** @type {(file: ProjectFile) => void} */
  function update(file) {
    const { choices } = file;
    const isTraced = file.units !== null;
    notices.show(file.notices.map((notice) => ({ ...notice, show: wayTo(notice) })));
    order.update(file);
    unitRow.hidden = !isTraced;
    units.value = choices.unit ?? "";
    units.disabled = file.hasRealSize;
    setText(reason, `${file.hasRealSize ? "By" : "Read as"} ${file.units?.split("; ")[0]}`);
    pens.show(file.pens.flatMap((pen, index) => (pen ? [{ pen, index }] : [])).slice(0, MOST_PENS));
    more.hidden = !isTraced && choices.join === null;
    more.open ||= file.notices.some((notice) => notice.level === "error" && notice.places.length > 0);
    for (const control of forParts) control.hidden = file.isStock || (file.style !== null && control !== forParts[1]);
    skip.checked = choices.skip_bad;
    groups.checked = choices.keeps_groups;
    frame.value = String(choices.frame_is_sheet ?? "");
    showJoin(choices.join);
    setText(joinUnit, unit());
    const subject = String([file.serial, state.project.material, partColour(0), unit()]);
    if (subject !== shown) gives.replaceChildren(...pictures(file));
    shown = subject;
  }

  return { element, update };
}

/** @type {(file: ProjectFile) => HTMLElement[]} */
function pictures(file) {
  const places = new Map(state.project.parts.flatMap(({ key }, place) => (key[0] === file.id ? [[key[1], place]] : [])));
  const canvases = file.parts.slice(0, MOST_PICTURES).map((bounds, index) => {
    const canvas = make("canvas", { className: "picture", title: `${size(bounds)} ${unit()}` });
    const shape = shapeOf({ key: [file.id, index], bounds });
    const place = places.get(index);
    paintThumbnail(canvas, bounds, (context, pixel) => paintPart(context, shape, place === undefined ? palette.edge : partColour(place), pixel));
    return canvas;
  });
  const words = file.parts.length === 1 ? `${size(file.parts[0])} ${unit()}` : counted(file.parts.length, "shape");
  return canvases.length > 0 ? [...canvases, make("small", {}, words)] : [];
}

/** @type {(id: number, first: PenEntry) => Row<PenEntry>} */
function penRow(id, first) {
  let entry = first;
  /** @type {(treatment: Treatment) => Promise<boolean>} */
  const choose = (treatment) => command(() => {
    const file = fileOf(id);
    // Left to the reader, a marking would be cut once nothing else closes around it.
    const isCutLost = entry.pen.treatment === "cut" && treatment !== "cut";
    const kept = file?.pens.flatMap((pen) => (isCutLost && pen && pen.treatment !== "cut" ? [pen] : [])) ?? [];
    const pens = new Map([...file?.choices.pens ?? [], ...kept, { ...first.pen, treatment }].map((pen) => [keyOf(pen), choiceOf(pen)]));
    return { do: "drawing", id, values: { pens: [...pens.values()] } };
  });
  /** @type {(pen: number | null) => void} */
  const pointAt = (pen) => {
    if (state.viewing?.file === id && (state.viewing.pen ?? null) !== pen) view({ file: id, pen });
  };

  const swatch = make("span", { className: "swatch" });
  swatch.style.background = first.pen.colour;
  const words = make("div");
  const reason = make("small");
  const radios = TREATMENTS.map(([value]) => make("input", { type: "radio", name: `pen ${keyOf(first.pen)}`, value }));
  // A click on the present choice confirms a guess, and so ends its warning.
  radios.forEach((radio, index) => { radio.onclick = () => choose(TREATMENTS[index][0]); });
  const choice = make("fieldset", { className: "choice" }, ...radios.map((radio, index) => make("label", {}, radio, TREATMENTS[index][1])));
  const about = make("div", { className: "grow" }, words, reason);
  about.onpointerenter = () => pointAt(entry.index);
  about.onpointerleave = () => pointAt(null);
  return {
    element: make("li", { className: "pen" }, swatch, about, choice),
    update(next) {
      entry = next;
      const { pen } = entry;
      setText(words, `${sentence(pen.description)} (${pen.shapes})`);
      setText(reason, pen.isGuess ? `A guess: ${pen.reason}` : sentence(pen.reason));
      reason.classList.toggle("guess", pen.isGuess);
      choice.ariaLabel = pen.description;
      for (const radio of radios) radio.checked = radio.value === pen.treatment;
      radios[0].disabled = !pen.canCut;
    },
  };
}
