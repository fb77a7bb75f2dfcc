// What is ordered of a garment's pattern: its sizes, and the pieces of one garment.

import { List, make, setText } from "../dom.js";
import { TEXT, bind, whole } from "../fields.js";
import { command } from "../server.js";
import { fileOf } from "../store.js";

/** @typedef {{size: string, garments: number}} SizeEntry */

const GARMENTS = whole(0, 1_000_000);
const MOST_ROWS = 300;

/** @type {import("../fields.js").Kind<string>} */
const QUANTITY = { ...TEXT, parse: (text) => (/^\s*\d{1,6}\s*(,\s*\d{1,6}\s*)?$/.test(text) ? text : undefined), example: "a count, or two such as 1,1" };

/** @type {(file: ProjectFile) => [string, number][]} */
const orderOf = ({ choices, style }) => (choices.sizes.length > 0 || !style ? choices.sizes : [[style.sample_size, 1]]);

/** @type {(id: number, change: (file: ProjectFile) => Partial<DrawingChoices>) => Promise<boolean>} */
function choose(id, change) {
  return command(() => {
    const file = fileOf(id);
    return file ? { do: "drawing", id, values: change(file) } : null;
  });
}

/** @type {(id: number) => Row<ProjectFile>} */
export function garments(id) {
  const sizes = new List(make("div", { className: "sizes" }), (/** @type {SizeEntry} */ { size }) => size, ({ size }) => sizeField(id, size));
  const pieces = new List(make("ul", { ariaLabel: "Pieces" }), (/** @type {StylePiece} */ { name }) => name, ({ name }) => pieceRow(id, name));
  const pairs = make("input", { type: "checkbox", onchange: () => choose(id, () => ({ no_pairs: !pairs.checked })) });
  const ofSizes = make("div", {}, make("small", {}, "Garments of each size"), sizes.parent);
  const pairsRow = make("label", { className: "tick" }, pairs, "A quantity of 2 is a left and a right piece");
  const summary = make("summary", {}, "Pieces of one garment: as drawn, mirrored");
  const element = make("div", { className: "garments" }, ofSizes, make("details", {}, summary, make("div", {}, pairsRow, pieces.parent)));
  return {
    element,
    update(file) {
      const { style } = file;
      element.hidden = !style;
      if (!style) return;
      const order = new Map(orderOf(file));
      ofSizes.hidden = style.sizes.length === 0;
      sizes.show(style.sizes.slice(0, MOST_ROWS).map((size) => ({ size, garments: order.get(size) ?? 0 })));
      pieces.show(style.pieces.slice(0, MOST_ROWS));
      pairs.checked = !file.choices.no_pairs;
    },
  };
}

/** @type {(id: number, size: string) => Row<SizeEntry>} */
function sizeField(id, size) {
  const field = make("input", { className: "number", type: "number", ariaLabel: `Garments of size ${size}` });
  /** @type {(file: ProjectFile, count: number) => [string, number][]} */
  const ordered = (file, count) => {
    const order = new Map([...orderOf(file), [size, count]]);
    return file.style?.sizes.map((each) => [each, order.get(each) ?? 0]) ?? [];
  };
  const show = bind(field, GARMENTS, (count) => choose(id, (file) => ({ sizes: ordered(file, count) })));
  return { element: make("label", {}, make("span", { className: "name", title: size }, size), field), update: (entry) => show(entry.garments) };
}

/** @type {(id: number, name: string) => Row<StylePiece>} */
function pieceRow(id, name) {
  const field = make("input", { className: "number", ariaLabel: `Copies of ${name} in a garment` });
  const show = bind(field, QUANTITY, (quantity) => choose(id, (file) => ({ pieces: [...new Map([...file.choices.pieces, [name, quantity]])] })));
  const about = make("small");
  return {
    element: make("li", { className: "pen" }, make("div", { className: "grow" }, name, about), field),
    update({ quantity, category, fabric }) {
      show(quantity);
      setText(about, [category, fabric && `fabric ${fabric}`].filter(Boolean).join(", "));
    },
  };
}
