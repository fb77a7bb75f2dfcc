// One row of the table of parts.

import { sides } from "../canvas/boxes.js";
import { selectNext } from "../canvas/moves.js";
import { paintPart, paintThumbnail } from "../canvas/paint.js";
import { partColour } from "../canvas/palette.js";
import { shapeOf } from "../canvas/shapes.js";
import { icon, make, setName, setText } from "../dom.js";
import { LENGTH, bind, rotationField, whole } from "../fields.js";
import { command } from "../server.js";
import { fileOf, light, state, view } from "../store.js";
import { size, unit } from "../words.js";
import { showFile } from "./files.js";

/** @typedef {{part: Part, index: number, missing: number}} Entry */

const QUANTITY = whole(0, 1_000_000);
const PRIORITY = whole(-1_000_000, 1_000_000);

/** @type {(first: Entry) => Row<Entry>} */
export function partRow(first) {
  let entry = first;
  const { key } = first.part;
  /** @type {(values: object) => Promise<boolean>} */
  const set = (values) => command({ do: "rules", key, values });

  const picture = make("canvas", { className: "picture" });
  const finder = make("button", { className: "quiet" }, picture);
  const name = make("div", { className: "name" });
  const measures = make("small");
  const missing = make("small", { className: "missing" });
  const sideFields = ["length", "width"].map((side) => {
    const field = make("input", { className: "number", inputMode: "decimal" });
    return { side, field, show: bind(field, LENGTH, (value) => command({ do: "rectangle", id: key[0], values: { [side]: value } })) };
  });
  const typedSides = make("div", { className: "sides" }, sideFields[0].field, "×", sideFields[1].field);
  const [quantity, priority] = [0, 1].map(() => make("input", { className: "number", type: "number" }));
  const showQuantity = bind(quantity, QUANTITY, (value) => set({ quantity: value }));
  const showPriority = bind(priority, PRIORITY, (value) => set({ priority: value }));
  const rotation = rotationField((rule) => set({ rotation: rule }));
  const mirror = make("input", { type: "checkbox", onchange: () => set({ mirror: mirror.checked }) });
  const source = make("button", { className: "quiet square" });
  const about = make("div", { className: "part" }, finder, make("div", {}, name, measures, typedSides, missing));
  const cells = [quantity, rotation.element, mirror, priority, source].map((control) => make("td", {}, control));
  const element = make("tr", {}, make("td", { colSpan: 2 }, about), ...cells);

  element.onpointerenter = () => light(entry.index);
  element.onpointerleave = () => light(null);
  element.addEventListener("focusin", () => light(entry.index));
  element.addEventListener("focusout", () => light(null));
  source.onclick = () => (fileOf(key[0]) ? showFile(key[0]) : command({ do: "remove", id: key[0] }));
  finder.onclick = () => {
    selectNext(1, (placed) => placed.part === entry.index);
    view(state.selected ? null : { part: entry.index });
  };

  /** What was shown last. @type {{part?: Part, shape?: object, colour?: string}} */
  let shown = {};
  /** @type {(next: Entry) => void} */
  function update(next) {
    entry = next;
    const { part, index } = entry;
    missing.hidden = entry.missing === 0;
    setText(missing, `${entry.missing} not placed`);
    const [shape, colour] = [shapeOf(part), partColour(index)];
    if (shape !== shown.shape || colour !== shown.colour) {
      paintThumbnail(picture, part.bounds, (context, pixel) => paintPart(context, shape, colour, pixel));
    }
    if (part !== shown.part) showPart(part);
    shown = { part, shape, colour };
  }

  /** @type {(part: Part) => void} */
  function showPart(part) {
    const file = fileOf(key[0]);
    element.classList.toggle("none", part.quantity === 0);
    setText(name, part.name);
    name.title = part.name;
    setName(finder, `Show ${part.name}`);
    setText(measures, `${size(part.bounds)} ${unit()}`);
    measures.hidden = !file;
    typedSides.hidden = Boolean(file);
    sideFields.forEach(({ side, field, show }, index) => {
      field.ariaLabel = `The ${side} of ${part.name}`;
      show(sides(part.bounds)[index]);
    });
    quantity.ariaLabel = `Quantity of ${part.name}`;
    rotation.element.ariaLabel = `Rotation of ${part.name}`;
    mirror.ariaLabel = `Mirror ${part.name}`;
    priority.ariaLabel = `Priority of ${part.name}`;
    showQuantity(part.quantity);
    showPriority(part.priority);
    rotation.update(part.rotation);
    mirror.checked = part.mirror;
    const warns = Boolean(file?.notices.length);
    source.classList.toggle("warns", warns);
    source.replaceChildren(icon(file ? (warns ? "warning" : "file") : "close"));
    setName(source, file ? `Look at ${file.name}` : `Remove ${part.name}`);
  }

  return { element, update };
}
