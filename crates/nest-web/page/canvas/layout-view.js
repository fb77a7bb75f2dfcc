// The picture of the layout.

import { byId } from "../dom.js";
import { announce, mayTurn, on, state } from "../store.js";
import { centre, contains, grown, meet, shifted, sides } from "./boxes.js";
import { contextOf, paintPart, paintStock } from "./paint.js";
import { palette, partColour } from "./palette.js";
import { buildScene, mapped, matrixOf, middleOf } from "./scene.js";
import { shapeOf } from "./shapes.js";
import { Viewport, inPixels } from "./viewport.js";

/** Parts of about this weight together take a frame to paint without a graphics card. */
const HEAVY = 150_000;
/** From a part to the handle that turns it, in pixels. */
const HANDLE_STALK = 22;
export const HANDLE_RADIUS = 6;
/** A part that is smaller than this many pixels is only filled. */
const SMALLEST_OUTLINED = 5;
/** Up to this many pixels its lines are thinner, or they would be all that is seen of it. */
const SMALLEST_IN_FULL = 48;
const CAPTION_HEIGHT = 15;
const PIN = new Path2D("M-2.5-5h5l-.5 3.5 2.5 2.5h-9l2.5-2.5zM0 1v4.5");

const canvas = byId("layout", HTMLCanvasElement);

/** @type {Scene} */
export let scene = { revision: 0, panels: [], placed: [], bounds: [0, 0, 1, 1], gap: 0 };

/** The placement that is in the hand. The selection then shows it, and the picture leaves it out. @type {Placed | null} */
let lifted = null;
/** Lighting many parts up is too slow for each frame, so it is then painted into the picture. */
let isLitInPicture = false;

export const layoutView = new Viewport(canvas, { bounds: () => scene.bounds, isHeavy, paint, paintOver }, [22, 18, 52, 32]);

/** @type {(placed: Placed | null) => void} */
export function select(placed) {
  state.selected = placed;
  announce("selection");
}

/** @type {(placed: Placed | null) => void} */
export function lift(placed) {
  lifted = placed;
  layoutView.repaint();
}

/**
 * The part under a point of the page. One in a hole is found before the one around it.
 * @type {(point: Pair) => Placed | undefined}
 */
export function partAt(point) {
  const context = contextOf(canvas);
  context.resetTransform();
  /** @type {(placed: Placed) => boolean} */
  const isHit = (placed) => {
    if (!contains(placed.bounds, point)) return false;
    const { x, y } = new DOMMatrix(matrixOf(placed, scene.panels[placed.sheet].shift)).inverse().transformPoint({ x: point[0], y: point[1] });
    return context.isPointInPath(shapeOf(state.project.parts[placed.part]).body, x, y, "evenodd");
  };
  const hits = scene.placed.filter(isHit);
  return hits.find((placed) => placed === state.selected) ?? hits.at(-1);
}

/**
 * Where the handle's stalk starts and ends, on the page. A part that may not turn has none.
 * @type {(placed: Placed) => [Pair, Pair] | undefined}
 */
export function handleOf(placed) {
  const { bounds } = state.project.parts[placed.part];
  if (!mayTurn(state.project.parts[placed.part])) return undefined;
  const matrix = matrixOf(placed, scene.panels[placed.sheet].shift);
  const x = centre(bounds)[0];
  const stalk = HANDLE_STALK / layoutView.view.scale;
  const [above, below] = [bounds[3] + stalk, bounds[1] - stalk].map((y) => mapped(matrix, [x, y]));
  const isSeen = contains(grown([0, 0, canvas.clientWidth, canvas.clientHeight], -2 * HANDLE_RADIUS), layoutView.toScreen(above));
  return [mapped(matrix, centre(bounds)), isSeen ? above : below];
}

/** @type {(placed: Placed[]) => number} */
function weightOf(placed) {
  const weights = state.project.parts.map((part) => shapeOf(part).weight);
  return placed.reduce((sum, { part }) => sum + weights[part], 0);
}

/** @type {(seen: Box) => boolean} */
function isHeavy(seen) {
  return weightOf(scene.placed.filter((placed) => meet(placed.bounds, seen))) > HEAVY;
}

/** @type {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} */
function paint(context, seen, pixel) {
  for (const panel of scene.panels) {
    const frame = shifted(panel.frame, panel.shift);
    if (!meet(grown(frame, 20 * pixel), seen)) continue;
    context.save();
    context.translate(...panel.shift);
    paintStock(context, panel.stock, panel.frame, pixel);
    context.restore();
    paintCaption(context, panel.caption, frame, pixel);
  }
  const shown = scene.placed.filter((placed) => placed !== lifted && meet(placed.bounds, seen));
  for (const placed of shown.filter(({ fault }) => !fault)) paintPlaced(context, placed, isLitInPicture && placed.part === state.litPart, pixel);
  for (const placed of shown.filter(({ fault }) => fault)) paintPlaced(context, placed, false, pixel);
  for (const placed of shown.filter(({ pinned }) => pinned)) paintPin(context, placed, pixel);
}

/** @type {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} */
function paintOver(context, seen, pixel) {
  const lit = isLitInPicture ? [] : scene.placed.filter((placed) => placed.part === state.litPart && placed !== lifted);
  for (const placed of lit.filter(({ bounds, fault }) => !fault && meet(bounds, seen))) {
    paintPlaced(context, placed, true, pixel);
    if (placed.pinned) paintPin(context, placed, pixel);
  }
  if (state.selected) paintSelected(context, state.selected, pixel);
}

/** @type {(context: CanvasRenderingContext2D, caption: string, frame: Box, pixel: number) => void} */
function paintCaption(context, caption, frame, pixel) {
  inPixels(context, [frame[0], frame[3]], pixel, () => {
    context.font = `12px ${getComputedStyle(canvas).fontFamily}`;
    context.fillStyle = palette.muted;
    const room = scene.panels.length === 1 ? Infinity : sides(frame)[0] / pixel;
    const fitting = [caption, caption.split("  ·  ")[0]].find((words) => context.measureText(words).width <= room);
    if (fitting && (scene.panels.length === 1 || scene.gap > CAPTION_HEIGHT * pixel)) context.fillText(fitting, 0, -5);
  });
}

/** @type {(context: CanvasRenderingContext2D, placed: Placed, isLit: boolean, pixel: number) => void} */
function paintPlaced(context, placed, isLit, pixel) {
  const shape = shapeOf(state.project.parts[placed.part]);
  const colour = placed.fault ? palette.fault : partColour(placed.part, isLit);
  context.save();
  context.transform(...matrixOf(placed, scene.panels[placed.sheet].shift));
  context.globalAlpha = placed.fault ? 0.75 : 1;
  const pixels = Math.max(...sides(placed.bounds)) / pixel;
  if (pixels > SMALLEST_OUTLINED) {
    paintPart(context, shape, colour, pixel * Math.min(1, pixels / SMALLEST_IN_FULL) ** 0.6);
  } else {
    context.fillStyle = colour;
    context.fill(shape.body, "evenodd");
  }
  context.restore();
}

/** @type {(context: CanvasRenderingContext2D, placed: Placed, pixel: number) => void} */
function paintPin(context, placed, pixel) {
  const size = Math.min(pixel, Math.max(...sides(placed.bounds)) / 30);
  inPixels(context, mapped([1, 0, 0, 1, ...scene.panels[placed.sheet].shift], middleOf(placed)), size, () => {
    context.fillStyle = palette.text;
    context.beginPath();
    context.arc(0, 0, 9, 0, 2 * Math.PI);
    context.fill();
    context.fillStyle = context.strokeStyle = palette.panel;
    context.lineWidth = 1.2;
    context.fill(PIN);
    context.stroke(PIN);
  });
}

/** @type {(context: CanvasRenderingContext2D, placed: Placed, pixel: number) => void} */
function paintSelected(context, placed, pixel) {
  paintPlaced(context, placed, true, pixel);
  context.strokeStyle = palette.text;
  context.save();
  context.transform(...matrixOf(placed, scene.panels[placed.sheet].shift));
  context.lineWidth = 2.2 * pixel;
  context.stroke(shapeOf(state.project.parts[placed.part]).body);
  context.restore();
  const handle = handleOf(placed);
  if (handle) {
    context.lineWidth = 1.2 * pixel;
    context.stroke(new Path2D(`M${handle[0]}L${handle[1]}`));
    context.beginPath();
    context.arc(...handle[1], HANDLE_RADIUS * pixel, 0, 2 * Math.PI);
    context.fillStyle = palette.panel;
    context.fill();
    context.lineWidth = 2 * pixel;
    context.stroke();
  }
  if (placed.pinned) paintPin(context, placed, pixel);
}

/**
 * The copy that has taken the selected one's place in a new layout.
 * @type {(old: Placed) => Placed | null}
 */
function successorOf(old) {
  /** @type {(other: Placed) => number} */
  const distance = (other) => Math.hypot(other.x - old.x, other.y - old.y) + Math.abs(other.angle - old.angle) + 1e-6 * Math.abs(other.sheet - old.sheet);
  const copies = scene.placed.filter((other) => other.part === old.part);
  return copies.reduce((/** @type {Placed | null} */ best, other) => (best && distance(best) <= distance(other) ? best : other), null);
}

on(["project", "layout"], () => {
  const hadLayout = scene.placed.length > 0;
  scene = buildScene();
  lifted = null;
  layoutView.isFitted ||= !hadLayout || scene.placed.length === 0;
  state.selected &&= successorOf(state.selected);
  layoutView.repaint();
  announce("selection");
});
on(["focus"], () => {
  const wasInPicture = isLitInPicture;
  isLitInPicture = weightOf(scene.placed.filter((placed) => placed.part === state.litPart)) > HEAVY / 2;
  if (isLitInPicture || wasInPicture) layoutView.repaint();
  else layoutView.redraw();
});
on(["selection"], () => layoutView.redraw());
on(["theme"], () => layoutView.repaint());
