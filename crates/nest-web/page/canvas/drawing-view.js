// One drawing as it was read, or one part, with the places that its notices name.

import { byId } from "../dom.js";
import { fileOf, on, state } from "../store.js";
import { boxAround, grown, sides } from "./boxes.js";
import { paintInk, paintPart } from "./paint.js";
import { palette, partColour } from "./palette.js";
import { inkOf, picturesOf, shapeOf } from "./shapes.js";
import { Viewport, inPixels } from "./viewport.js";

/** Path data of this length takes a frame to paint. */
const HEAVY = 200_000;
/** Around a place, this share of the drawing is shown. */
const SURROUNDINGS = 0.12;
/** Later ones are painted over earlier ones. @type {Treatment[]} */
const TREATMENTS = ["ignore", "mark", "cut"];

const canvas = byId("drawing", HTMLCanvasElement);

export const drawingView = new Viewport(canvas, { bounds, isHeavy, paint, paintOver }, [40, 34, 60, 76]);

/** @type {() => Pictures["drawing"] | undefined} */
function drawing() {
  return picturesOf(fileOf(state.viewing?.file))?.drawing;
}

/** @type {() => Part | undefined} */
function part() {
  return state.project.parts[state.viewing?.part ?? -1];
}

/** @type {() => Box} */
function bounds() {
  return drawing()?.bounds ?? part()?.bounds ?? [0, 0, 1, 1];
}

/** @type {() => boolean} */
function isHeavy() {
  return (drawing()?.inks ?? []).reduce((sum, ink) => sum + ink.lines.length + 200 * ink.texts.length, 0) > HEAVY;
}

/** @type {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} */
function paint(context, _, pixel) {
  const alone = part();
  if (alone) return paintPart(context, shapeOf(alone), partColour(state.viewing?.part ?? 0), pixel);
  const pens = fileOf(state.viewing?.file)?.pens ?? [];
  const lit = state.viewing?.pen ?? null;
  const width = isHeavy() ? 1 : 1.5;
  for (const treatment of TREATMENTS) {
    context.setLineDash(treatment === "ignore" && !isHeavy() ? [2 * pixel, 3 * pixel] : []);
    drawing()?.inks.forEach((ink, index) => {
      if ((pens[index]?.treatment ?? "cut") !== treatment) return;
      context.globalAlpha = lit === null || lit === index ? 1 : 0.3;
      context.lineWidth = (lit === index ? 1.6 : 1) * width * pixel;
      paintInk(context, inkOf(ink), treatment === "ignore" ? palette.muted : palette[treatment], pixel);
    });
  }
  context.globalAlpha = 1;
}

/** @type {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} */
function paintOver(context, _, pixel) {
  const notices = fileOf(state.viewing?.file)?.notices ?? state.status.notices.filter((it) => it.part === state.viewing?.part);
  for (const { level, places } of notices) {
    for (const place of places) {
      inPixels(context, place, pixel, () => {
        context.fillStyle = context.strokeStyle = level === "error" ? palette.fault : palette.warning;
        context.lineWidth = 2;
        context.beginPath();
        context.arc(0, 0, 13, 0, 2 * Math.PI);
        context.stroke();
        context.fillRect(-2, -2, 4, 4);
      });
    }
  }
}

/** The drawing or the part that was shown last, and its size. Another is shown whole. */
let shown = "";

on(["viewing", "project"], () => {
  const { file, part: index, places } = state.viewing ?? {};
  const subject = String([file, index, sides(bounds()).map((side) => side.toPrecision(2))]);
  if (places?.length) drawingView.fit(grown(boxAround(places), SURROUNDINGS * Math.max(...sides(bounds()))));
  else if (subject !== shown) drawingView.fit();
  shown = subject;
  // The user may move the view from here.
  if (state.viewing) delete state.viewing.places;
  drawingView.repaint();
});
on(["theme"], () => drawingView.repaint());
