// What can be done to the selected part.

import { command } from "../server.js";
import { state } from "../store.js";
import { layoutView, scene, select } from "./layout-view.js";
import { boundsAt, modulo, turned } from "./scene.js";

/** Of a part that has play, in degrees. */
const TURN_STEP = 15;

/**
 * The server's name for moving `from` of the scene's layout `to` there.
 * @type {(from: Placed, to: Placed, revision: number) => object}
 */
export function moveOf(from, { sheet, x, y, angle, mirrored, pinned }, revision) {
  return { layout: revision, from: [from.sheet, from.index], sheet, x, y, angle, mirrored, pinned };
}

/** @type {(placed: Placed) => Placed} */
export const withBounds = (placed) => ({ ...placed, bounds: boundsAt(placed.part, placed, scene.panels[placed.sheet]) });

/**
 * A running search would at once take a moved part away again, so it is then pinned too.
 * @type {(placed: Placed) => Placed}
 */
export const settled = (placed) => ({ ...placed, pinned: placed.pinned || state.status.running !== null });

/** @type {(change: (placed: Placed) => Placed) => Promise<boolean>} */
export function moveSelected(change) {
  return changeSelected((placed) => settled(change(placed)));
}

/** @type {() => Promise<boolean>} */
export const togglePin = () => changeSelected((placed) => ({ ...placed, pinned: !placed.pinned }));

/** @type {() => Promise<boolean>} */
export const flip = () => moveSelected((placed) => nearestAllowed(turned(placed, -placed.angle, !placed.mirrored)));

/**
 * To its next allowed angle.
 * @type {(direction: 1 | -1) => Promise<boolean>}
 */
export function turn(direction) {
  return moveSelected((placed) => {
    const steps = Array.from({ length: 360 / TURN_STEP }, (_, step) => step * TURN_STEP);
    const { ranges } = state.project.parts[placed.part];
    const angles = ranges?.flatMap((range) => [...range, ...steps.filter((angle) => isWithin(range, angle))]) ?? steps;
    return turned(placed, least(angles, (angle) => modulo(direction * (angle - placed.angle) - 0.01)));
  });
}

/** @type {(placed: Placed) => Placed} */
export function nearestAllowed(placed) {
  const { ranges } = state.project.parts[placed.part];
  if (!ranges || ranges.some((range) => isWithin(range, placed.angle))) return placed;
  return turned(placed, least(ranges.flat(), (angle) => Math.abs(modulo(angle - placed.angle + 180) - 180)));
}

/** @type {(range: Pair, angle: number) => boolean} */
const isWithin = ([start, end], angle) => modulo(angle - start) <= end - start;

/**
 * @param {1 | -1} direction
 * @param {(placed: Placed) => boolean} [isWanted]
 * @returns {void}
 */
export function selectNext(direction, isWanted = () => true) {
  const wanted = scene.placed.filter(isWanted);
  const present = state.selected ? wanted.indexOf(state.selected) : -1;
  const next = wanted.at(present < 0 && direction < 0 ? -1 : (present + direction) % wanted.length);
  select(next ?? null);
  if (next) layoutView.reveal(next.bounds);
}

/** @type {(change: (placed: Placed) => Placed) => Promise<boolean>} */
function changeSelected(change) {
  return command(() => {
    const from = state.selected;
    if (!from) return null;
    const to = withBounds(change(from));
    // The selection finds the part again by its new pose.
    state.selected = to;
    return { do: "move", to: moveOf(from, to, scene.revision) };
  });
}

/** @type {(values: number[], measure: (value: number) => number) => number} */
const least = (values, measure) => values.reduce((best, value) => (measure(value) < measure(best) ? value : best));
