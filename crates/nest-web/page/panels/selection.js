// The bar of the selected part.

import { scene, select } from "../canvas/layout-view.js";
import { flip, moveSelected, togglePin, turn } from "../canvas/moves.js";
import { middleOf, turned } from "../canvas/scene.js";
import { button, element, input, setFace, setText } from "../dom.js";
import { LENGTH, NUMBER, bind } from "../fields.js";
import { mayTurn, on, state } from "../store.js";
import { length, rounded } from "../words.js";

/** @type {import("../fields.js").Kind<number>} */
const PLACE = { ...LENGTH, format: (value) => length(value, 1) };

const showX = bind(input("selection-x"), PLACE, (x) => moveSelected((placed) => ({ ...placed, x: placed.x + x - middleOf(placed)[0] })));
const showY = bind(input("selection-y"), PLACE, (y) => moveSelected((placed) => ({ ...placed, y: placed.y + y - middleOf(placed)[1] })));
const showAngle = bind(input("selection-angle"), { ...NUMBER, format: (angle) => rounded(angle, 1) }, (angle) => moveSelected((placed) => turned(placed, angle)));
const showSheet = bind(input("selection-sheet"), {
  parse: (text) => (scene.panels[Number(text) - 1] ? Number(text) - 1 : undefined),
  format: (index) => String(index + 1),
  example: "the number of a sheet",
}, (sheet) => moveSelected((placed) => ({ ...placed, sheet })));

button("turn").onclick = (event) => turn(event.shiftKey ? -1 : 1);
button("flip").onclick = flip;
button("pin").onclick = togglePin;
button("deselect").onclick = () => {
  select(null);
  element("layout").focus();
};

/** @type {(placed: Placed) => string} */
function hint({ pinned, fault }) {
  if (!pinned) return "Pin it, and the search leaves it here.";
  return fault ? "Continue moves the loose parts out of its way." : "The search leaves it here.";
}

on(["selection"], () => {
  const placed = state.selected;
  if (!placed) return;
  const part = state.project.parts[placed.part];
  setText(element("selection-name"), part.name);
  setText(element("selection-fault"), placed.fault ?? "");
  showX(middleOf(placed)[0]);
  showY(middleOf(placed)[1]);
  showAngle(placed.angle);
  showSheet(placed.sheet);
  input("selection-sheet").disabled = scene.panels.length < 2;
  button("turn").disabled = !mayTurn(part);
  button("flip").disabled = !part.mirror && !placed.mirrored;
  setFace(button("pin"), "pin", placed.pinned ? "Unpin" : "Pin");
  setText(element("selection-hint"), hint(placed));
});
