// Parts, stock and ink, drawn in millimetres. `pixel` is the size of a pixel in those.

import { outlineOf } from "./boxes.js";
import { palette } from "./palette.js";
import { stockShapeOf } from "./shapes.js";

/** @import { Ink, PartShape } from "./shapes.js" */

/** The size of a font whose capitals are 100 high. Browsers round small sizes. */
const FONT = "139px sans-serif";

/** @type {(context: CanvasRenderingContext2D, ink: Ink, colour: string, pixel: number) => void} */
export function paintInk(context, ink, colour, pixel) {
  context.strokeStyle = colour;
  context.fillStyle = colour;
  if (ink.lines) context.stroke(ink.lines);
  for (const fill of ink.fills) context.fill(fill, "evenodd");
  for (const [x, y] of ink.dots) context.fillRect(x - 1.5 * pixel, y - 1.5 * pixel, 3 * pixel, 3 * pixel);
  for (const { words, matrix, anchor } of ink.texts) {
    context.save();
    context.transform(...matrix);
    context.scale(0.01, 0.01);
    context.font = FONT;
    context.textAlign = anchor;
    context.fillText(words, 0, 0);
    context.restore();
  }
}

/** @type {(context: CanvasRenderingContext2D, shape: PartShape, fill: string, pixel: number) => void} */
export function paintPart(context, shape, fill, pixel) {
  context.fillStyle = fill;
  context.fill(shape.body, "evenodd");
  context.lineWidth = 0.8 * pixel;
  paintInk(context, shape.marks, palette.mark, pixel);
  context.strokeStyle = palette.cut;
  context.stroke(shape.body);
  if (shape.slits) context.stroke(shape.slits);
}

/** @type {(context: CanvasRenderingContext2D, stock: Stock, frame: Box, pixel: number) => void} */
export function paintStock(context, stock, frame, pixel) {
  const { outline, zones } = stockShapeOf(stock);
  const edge = outline ?? new Path2D(outlineOf(frame));
  context.fillStyle = palette.sheet;
  context.fill(edge, "evenodd");
  context.fillStyle = palette.edge;
  for (const zone of zones) context.fill(zone, "evenodd");
  context.lineWidth = pixel;
  context.strokeStyle = palette.muted;
  context.stroke(edge);
}

/**
 * Draws what lies in `box` as large as the canvas allows.
 * @param {HTMLCanvasElement} canvas
 * @param {Box} box
 * @param {(context: CanvasRenderingContext2D, pixel: number) => void} paint
 * @returns {void}
 */
export function paintThumbnail(canvas, [left, bottom, right, top], paint) {
  const [width, height] = [44, 40];
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const scale = Math.min((width - 3) / (right - left), (height - 3) / (top - bottom));
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(width / 2, height / 2);
  context.scale(scale, -scale);
  context.translate(-(left + right) / 2, -(bottom + top) / 2);
  paint(context, 1 / scale);
}

/** @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
export function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw");
  return context;
}
