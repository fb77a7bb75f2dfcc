// How the use of material has risen with the time of search.

import { byId } from "../dom.js";
import { on, state } from "../store.js";
import { duration, percent } from "../words.js";
import { contextOf } from "./paint.js";
import { palette } from "./palette.js";

/** In pixels, for the labels. */
const MARGIN = { left: 40, bottom: 16, top: 6, right: 5 };
/** The first layouts are far worse than the rest, and would flatten it. The scale spans at most this share. */
const WIDEST_SPAN = 0.15;

const canvas = byId("plot", HTMLCanvasElement);

/** @type {() => void} */
function draw() {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const course = state.layout?.course ?? [];
  if (course.length === 0 || width < 100) return;
  const { running, seconds } = state.status;
  const now = Math.max(seconds, course[course.length - 1][0]);
  const end = Math.max(1, now, running ? seconds - running.elapsed + running.time : 0);
  const densities = course.map(([, density]) => density);
  const highest = Math.ceil(100 * Math.max(...densities)) / 100;
  const lowest = Math.max(highest - WIDEST_SPAN, Math.floor(100 * Math.min(highest - 0.005, ...densities)) / 100);
  const floor = height - MARGIN.bottom;
  /** @type {(time: number) => number} */
  const x = (time) => MARGIN.left + (width - MARGIN.left - MARGIN.right) * time / end;
  /** @type {(density: number) => number} */
  const y = (density) => floor - (floor - MARGIN.top) * Math.max(0, density - lowest) / (highest - lowest);

  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  context.fillStyle = palette.line;
  for (const level of [lowest, highest]) context.fillRect(x(0), Math.round(y(level)), x(end) - x(0), 1);
  context.fillStyle = palette.muted;
  context.fillText("0", x(0), height - 2);
  context.textAlign = "right";
  context.fillText(duration(end), x(end), height - 2);
  for (const level of [lowest, highest]) context.fillText(`${Math.round(100 * level)}%`, x(0) - 6, y(level) + 4);

  const steps = `M${x(course[0][0])} ${floor}${course.map(([time, density]) => `H${x(time)}V${y(density)}`).join("")}H${x(now)}`;
  context.fillStyle = context.strokeStyle = palette.accent;
  context.lineWidth = 1.75;
  context.lineJoin = "round";
  context.stroke(new Path2D(steps));
  context.globalAlpha = 0.12;
  context.fill(new Path2D(`${steps}V${floor}Z`));
  canvas.ariaLabel = `Material used against time: from ${percent(densities[0])} to ${percent(densities[densities.length - 1])} in ${duration(now)}`;
}

new ResizeObserver(draw).observe(canvas);
on(["status", "theme"], draw);
