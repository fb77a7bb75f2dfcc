// The table of parts.

import { scene } from "../canvas/layout-view.js";
import { List, button, element, input, setText } from "../dom.js";
import { LENGTH, read, rotationField } from "../fields.js";
import { command, setUp } from "../server.js";
import { copies, on, state } from "../store.js";
import { partRow } from "./part-row.js";

/** @import { Entry } from "./part-row.js" */

/** The table grows by this many rows at a time. */
const PAGE = 150;

const body = element("part-rows");
const rows = new List(body, (/** @type {Entry} */ { part }) => String(part.key), partRow);
const rotationOfAll = rotationField((rotation) => setUp({ rotation }), "As given");
let rowCount = PAGE;
/** The part that the table was last scrolled to. @type {number | undefined} */
let revealed;

/** @type {() => void} */
function showRows() {
  const { parts } = state.project;
  const missing = parts.map((part) => part.quantity);
  for (const { part } of scene.placed) missing[part] -= 1;
  const isNested = !state.status.running && (scene.placed.length > 0 || state.layout.course.length > 0);
  rows.show(parts.slice(0, rowCount).map((part, index) => ({ part, index, missing: isNested ? missing[index] : 0 })));
  button("more-parts").hidden = parts.length <= rowCount;
  setText(button("more-parts"), `Show more of the other ${parts.length - rowCount}`);
}

/** @type {() => void} */
function lightRows() {
  const selected = state.selected?.part;
  if (selected !== undefined && selected >= rowCount) {
    rowCount = selected + PAGE;
    showRows();
  }
  [...body.children].forEach((row, index) => {
    row.classList.toggle("lit", index === state.litPart || index === selected);
    row.classList.toggle("selected", index === selected);
  });
  if (selected !== revealed) body.children[selected ?? -1]?.scrollIntoView({ block: "nearest" });
  revealed = selected;
}

/** @type {(event: SubmitEvent) => Promise<void>} */
async function addRectangle(event) {
  event.preventDefault();
  const fields = ["name", "length", "width", "quantity"].map((name) => input(`rectangle-${name}`));
  const [length, width] = [fields[1], fields[2]].map((field) => read(field, LENGTH));
  if (length === undefined || width === undefined) return;
  const typed = fields.map((field) => field.value);
  const added = command({ do: "addRectangle", name: typed[0], length, width, quantity: Number(typed[3]) });
  // The next may be typed before the server has answered.
  for (const field of fields) field.value = field.defaultValue;
  fields[0].focus();
  if (await added) body.lastElementChild?.scrollIntoView({ block: "nearest" });
  else fields.forEach((field, index) => { field.value = typed[index]; });
}

rotationOfAll.element.ariaLabel = "Rotation of all parts";
element("all-rotation").append(rotationOfAll.element);
input("all-mirror").onchange = () => setUp({ mirror: input("all-mirror").checked });
element("rectangle").onsubmit = addRectangle;
button("more-parts").onclick = () => {
  rowCount += PAGE;
  showRows();
};

let wasRunning = false;

on(["project"], () => {
  const { parts, setup } = state.project;
  element("no-parts").hidden = parts.length > 0;
  element("parts").hidden = parts.length === 0;
  setText(element("parts-count"), parts.length > 0 ? String(copies()) : "");
  rotationOfAll.update(setup.rotation);
  input("all-mirror").checked = setup.mirror;
});
on(["project", "theme"], showRows);
on(["status"], () => {
  // The rows say nothing of a layout that is still being bettered.
  const isRunning = state.status.running !== null;
  if (!isRunning || !wasRunning) showRows();
  wasRunning = isRunning;
});
on(["project", "focus", "selection"], lightRows);
