// The pointer and the keys in the layout.

import { command, hold, post } from "../server.js";
import { light, state } from "../store.js";
import { unit } from "../words.js";
import { centre, contains, shifted } from "./boxes.js";
import { HANDLE_RADIUS, handleOf, layoutView, lift, partAt, scene, select } from "./layout-view.js";
import { flip, moveOf, moveSelected, nearestAllowed, selectNext, settled, togglePin, turn, withBounds } from "./moves.js";
import { turned } from "./scene.js";
import { ARROWS } from "./viewport.js";

/** A press that moves by fewer pixels is a click. */
const SLIP = 4;
/** A turn by the handle snaps to multiples of this many degrees, from this near. */
const SNAP = { step: 15, reach: 3 };
/** The steps of the arrow keys, in millimetres. With Shift they are ten times as long. */
const NUDGE = { mm: 1, in: 25.4 / 16 };

/**
 * @typedef {object} Grip
 * @property {Placed | undefined} from Without one, the view is panned.
 * @property {Pair} start In pixels.
 * @property {boolean} isTurning
 * @property {boolean} hasMoved
 */

const canvas = layoutView.canvas;
/** @type {Grip | null} */
let grip = null;
let isAsking = false;

/** @type {(event: PointerEvent) => Pair} */
const pixelsOf = (event) => [event.offsetX, event.offsetY];

/** @type {(at: Pair) => boolean} */
function isOnHandle(at) {
  const handle = state.selected && handleOf(state.selected);
  if (!handle) return false;
  const [x, y] = layoutView.toScreen(handle[1]);
  return Math.hypot(x - at[0], y - at[1]) <= HANDLE_RADIUS + SLIP;
}

/** @type {(from: Placed, start: Pair, at: Pair) => Placed} */
function dragged(from, start, at) {
  const under = scene.panels.findIndex((panel) => contains(shifted(panel.frame, panel.shift), at));
  const sheet = under < 0 ? state.selected?.sheet ?? from.sheet : under;
  const [old, now] = [from.sheet, sheet].map((index) => scene.panels[index].shift);
  return { ...from, sheet, x: from.x + at[0] - start[0] + old[0] - now[0], y: from.y + at[1] - start[1] + old[1] - now[1] };
}

/** @type {(from: Placed, start: Pair, at: Pair) => Placed} */
function swung(from, start, at) {
  const [x, y] = centre(from.bounds);
  const [before, after] = [start, at].map((point) => Math.atan2(point[1] - y, point[0] - x) * 180 / Math.PI);
  const angle = from.angle + after - before;
  const snapped = Math.round(angle / SNAP.step) * SNAP.step;
  return nearestAllowed(turned(from, Math.abs(angle - snapped) <= SNAP.reach ? snapped : Math.round(angle)));
}

/**
 * Asks whether the part in the hand breaks a rule, and asks again if it has moved on meanwhile.
 * @type {() => Promise<void>}
 */
async function askForFault() {
  const [asker, asked] = [grip, state.selected];
  if (isAsking || !asker?.from || !asked) return;
  isAsking = true;
  /** @type {{fault: string | null}} */
  const { fault } = await post("try", moveOf(asker.from, asked, scene.revision)).then((response) => response.json(), () => asked);
  isAsking = false;
  if (grip !== asker || !state.selected) return;
  const hasMovedOn = state.selected !== asked;
  select({ ...state.selected, fault });
  if (hasMovedOn) askForFault();
}

/** @type {(isDropped: boolean) => void} */
function release(isDropped) {
  if (!grip) return;
  const { from, hasMoved } = grip;
  grip = null;
  hold(false);
  if (!from) return hasMoved ? undefined : select(null);
  if (!hasMoved) return;
  const to = state.selected;
  if (!isDropped || !to) {
    lift(null);
    return select(from);
  }
  const revision = scene.revision;
  command({ do: "move", to: moveOf(from, settled(to), revision) }).then(() => {
    if (scene.revision !== revision) return;
    lift(null);
    select(from);
  });
}

// These come before the viewport's own, which leaves alone what they have handled.
canvas.addEventListener("pointerdown", (event) => {
  if (grip) return release(false);
  const start = pixelsOf(event);
  const mayGrip = event.button === 0 && !event.shiftKey;
  const isTurning = mayGrip && isOnHandle(start);
  const from = isTurning ? state.selected ?? undefined : partAt(layoutView.toWorld(start));
  grip = { from: mayGrip ? from : undefined, start, isTurning, hasMoved: !mayGrip };
  if (!grip.from) return;
  event.preventDefault();
  canvas.setPointerCapture(event.pointerId);
  hold(true);
  select(grip.from);
}, { capture: true });

canvas.addEventListener("pointermove", (event) => {
  const at = pixelsOf(event);
  if (!grip) {
    const under = partAt(layoutView.toWorld(at));
    canvas.style.cursor = isOnHandle(at) ? "crosshair" : under ? "move" : "grab";
    canvas.title = under ? state.project.parts[under.part].name : "";
    return light(under?.part ?? null);
  }
  const { from, start, isTurning, hasMoved } = grip;
  grip.hasMoved ||= Math.hypot(at[0] - start[0], at[1] - start[1]) > SLIP;
  if (!from || !grip.hasMoved) return;
  if (!hasMoved) lift(from);
  const to = (isTurning ? swung : dragged)(from, layoutView.toWorld(start), layoutView.toWorld(at));
  select(withBounds({ ...to, fault: state.selected?.fault ?? null }));
  askForFault();
});

canvas.addEventListener("pointerup", () => release(true));
canvas.addEventListener("lostpointercapture", () => release(false));
canvas.addEventListener("pointerleave", () => light(null));

canvas.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  const direction = event.shiftKey ? -1 : 1;
  const arrow = ARROWS[event.key];
  const step = NUDGE[unit()] * (event.shiftKey ? 10 : 1);
  if (grip) return key === "escape" ? release(false) : undefined;
  if (key === "n") selectNext(direction);
  else if (!state.selected) return;
  else if (arrow) moveSelected((placed) => ({ ...placed, x: placed.x + arrow[0] * step, y: placed.y + arrow[1] * step }));
  else if (key === "r") turn(direction);
  else if (key === "f") flip();
  else if (key === "p") togglePin();
  else if (key === "escape") select(null);
  else return;
  event.preventDefault();
}, { capture: true });
