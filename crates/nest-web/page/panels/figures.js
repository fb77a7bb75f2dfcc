// The layout in figures.

import { scene } from "../canvas/layout-view.js";
import { List, element, make, setText } from "../dom.js";
import { copies, on, state } from "../store.js";
import { counted, length, longLength, percent, unit } from "../words.js";

/** @typedef {{name: string, value: string, detail?: string, isShort?: boolean}} Figure */

const NONE = "–";

const list = new List(element("figures"), (/** @type {Figure} */ figure) => figure.name, ({ name }) => {
  const value = make("strong");
  const detail = make("small");
  const item = make("div", {}, make("dt", {}, name), make("dd", {}, value, detail));
  return {
    element: item,
    update(figure) {
      setText(value, figure.value);
      setText(detail, figure.detail ?? "");
      item.classList.toggle("short", figure.isShort ?? false);
    },
  };
});

/** @type {() => Figure[]} */
function figures() {
  const { layout, details, status } = state;
  const last = layout.sheets.at(-1);
  if (!last) return ["Sheets", "Material use", "Parts placed"].map((name) => ({ name, value: NONE }));
  const isRoll = scene.panels.every((panel) => panel.stock.isRoll);
  const lastUsed = `${layout.sheets.length === 1 ? "up" : "last"} to ${length(last.usedLength, 0)} ${unit()}`;
  /** @type {Figure[]} */
  const all = [
    isRoll
      ? { name: "Length of roll", value: longLength(layout.sheets.reduce((sum, sheet) => sum + sheet.usedLength, 0)) }
      : { name: status.hasFewestSheets && layout.sheets.length > 1 ? "Fewest sheets" : "Sheets", value: String(layout.sheets.length), detail: lastUsed },
    { name: "Material use", value: percent(layout.usedDensity), detail: isRoll ? "" : `${percent(layout.density)} of all` },
    { name: "Parts placed", value: String(layout.placed), detail: `of ${copies()}`, isShort: layout.unplaced > 0 },
  ];
  if (layout.marker) all.push({ name: "Cloth per garment", value: longLength(layout.marker.lengthPerGarment), detail: counted(layout.marker.garments, "garment") });
  if (layout.cost !== null) all.push({ name: "Cost", value: layout.cost.toFixed(2) });
  const saved = details?.savedShare ? `${percent(details.savedShare)} saved` : "";
  const detail = details ? [details.time ?? counted(details.pierces, "pierce"), saved].filter(Boolean).join(", ") : "";
  all.push({ name: "Cutting", value: details ? longLength(details.length) : NONE, detail });
  return all;
}

on(["status", "details"], () => list.show(figures()));
