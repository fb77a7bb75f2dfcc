// The sheets of a layout side by side, and where each part lies among them.

import { state } from "../store.js";
import { counted, length, percent, size, unit } from "../words.js";
import { boxAround, centre, corners, shifted, sides } from "./boxes.js";

/** Between two rows of sheets, as a share of the mean side of the whole page. It leaves room for captions, up to so many. */
const GAP = 0.045;
const MOST_CAPTIONS = 30;
/** The stage's usual width over its height. */
const ASPECT = 1.6;
/** A roll is shown this much longer than it is used. */
const SPARE_ROLL = 1.06;

/**
 * Without a layout it has an empty piece of each stock.
 * @type {() => Scene}
 */
export function buildScene() {
  const { project, layout } = state;
  const stocks = new Map(project.stocks.map((stock) => [String(stock.key), stock]));
  const panels = layout.sheets.flatMap((sheet, index) => {
    const stock = stocks.get(String(sheet.stock));
    return stock ? [panelOf(stock, sheet, index)] : [];
  });
  if (panels.length === 0) panels.push(...project.stocks.filter((stock) => stock.offer.is_used).map((stock) => panelOf(stock, null, 0)));
  const gap = arrange(panels);
  layout.sheets.forEach((sheet, number) => {
    const panel = panels[number];
    panel.placed = sheet.placements.map(([part, x, y, angle, mirrored, pinned], index) => {
      const pose = { x, y, angle, mirrored };
      return { ...pose, part, sheet: number, index, pinned, fault: null, bounds: boundsAt(part, pose, panel) };
    });
  });
  for (const [sheet, index, words] of layout.faults) panels[sheet].placed[index].fault = words;
  const frames = panels.flatMap((panel) => corners(shifted(panel.frame, panel.shift)));
  const bounds = boxAround(frames.length > 0 ? frames : [[0, 0], [1, 1]]);
  return { revision: layout.revision, panels, placed: panels.flatMap((panel) => panel.placed), bounds, gap };
}

/** @type {(stock: Stock, sheet: Sheet | null, index: number) => Panel} */
function panelOf(stock, sheet, index) {
  const width = sides(stock.bounds)[1];
  /** @type {Box} */
  const frame = stock.isRoll ? [0, 0, sheet ? SPARE_ROLL * Math.max(sheet.usedLength, width / 10) : 2 * width, width] : stock.bounds;
  const words = stock.isRoll
    ? ["Roll", `${length(width, 1)} ${unit()} wide`]
    : [sheet ? `Sheet ${index + 1}` : "Sheet", `${stock.name} ${size(frame)} ${unit()}`.trim()];
  if (sheet) words.push(counted(sheet.placements.length, "part"), percent(sheet.density));
  return { stock, frame, shift: [0, 0], caption: words.join("  ·  "), placed: [] };
}

/**
 * In rows from the top left, as many abreast as makes them largest. Gives the gap between rows.
 * @type {(panels: Panel[]) => number}
 */
function arrange(panels) {
  const [width, height] = boxAround(panels.map((panel) => sides(panel.frame))).slice(2);
  const gap = GAP * Math.sqrt(Math.min(panels.length, MOST_CAPTIONS) * width * height);
  /** @type {(columns: number) => number} */
  const extent = (columns) => Math.max(columns * (width + gap) / ASPECT, Math.ceil(panels.length / columns) * (height + gap));
  const columns = panels.map((_, index) => index + 1).reduce((best, other) => (extent(other) < extent(best) ? other : best), 1);
  panels.forEach((panel, index) => {
    const left = (index % columns) * (width + gap / 3);
    const top = -Math.floor(index / columns) * (height + gap);
    panel.shift = [left - panel.frame[0], top - panel.frame[3]];
  });
  return gap;
}

/**
 * From a part's frame to the page. It is flipped about its y axis, turned, and moved.
 * @param {Pose} pose
 * @param {Pair} [shift]
 * @returns {[number, number, number, number, number, number]}
 */
export function matrixOf({ x, y, angle, mirrored }, shift = [0, 0]) {
  const cos = Math.cos(angle * Math.PI / 180);
  const sin = Math.sin(angle * Math.PI / 180);
  const flip = mirrored ? -1 : 1;
  return [flip * cos, flip * sin, -sin, cos, x + shift[0], y + shift[1]];
}

/** @type {(matrix: number[], point: Pair) => Pair} */
export const mapped = ([a, b, c, d, e, f], [x, y]) => [a * x + c * y + e, b * x + d * y + f];

/** @type {(part: number, pose: Pose, panel: Panel) => Box} */
export function boundsAt(part, pose, panel) {
  const matrix = matrixOf(pose, panel.shift);
  return boxAround(corners(state.project.parts[part].bounds).map((corner) => mapped(matrix, corner)));
}

/**
 * The middle of the part's box, in its stock's frame.
 * @type {(placed: Placed) => Pair}
 */
export const middleOf = (placed) => mapped(matrixOf(placed), centre(state.project.parts[placed.part].bounds));

/** @type {(degrees: number) => number} */
export const modulo = (degrees) => ((degrees % 360) + 360) % 360;

/**
 * At another angle, or flipped, with its middle where it was.
 * @type {(placed: Placed, angle: number, mirrored?: boolean) => Placed}
 */
export function turned(placed, angle, mirrored = placed.mirrored) {
  const other = { ...placed, angle: modulo(angle), mirrored };
  const [before, after] = [placed, other].map(middleOf);
  return { ...other, x: other.x + before[0] - after[0], y: other.y + before[1] - after[1] };
}
