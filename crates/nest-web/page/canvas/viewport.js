// A canvas that can be zoomed and panned.

import { boxAround, centre, corners, sides } from "./boxes.js";
import { contextOf } from "./paint.js";
import { palette } from "./palette.js";

/** A point is at `x + scale * its x` and `y - scale * its y`, in pixels. @typedef {{x: number, y: number, scale: number}} View */
/** @typedef {{canvas: HTMLCanvasElement, view: View | null}} Bitmap */

/**
 * @typedef {object} Painter
 * @property {() => Box} bounds Of all that there is.
 * @property {(seen: Box) => boolean} isHeavy Whether painting this much takes longer than a frame.
 * @property {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} paint What seldom changes.
 * @property {(context: CanvasRenderingContext2D, seen: Box, pixel: number) => void} paintOver What follows the pointer.
 */

/** A heavy picture is only moved and stretched, and is painted again after this many milliseconds of rest. */
const REST = 140;
const ZOOM_STEP = 1.5;
const ZOOM_RANGE = [0.2, 2000];
const PAN_STEP = 60;
/** @type {Record<string, Pair>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Viewport {
  /** @type {View} */
  view = { x: 0, y: 0, scale: 1 };
  /** Until the user moves the view, it shows all. */
  isFitted = true;
  /** The picture at the last view that was painted, and at the view that shows all. @type {Bitmap[]} */
  #bitmaps = [0, 1].map(() => ({ canvas: document.createElement("canvas"), view: null }));
  #frame = 0;
  #rest = 0;
  /** @type {Map<number, Pair>} */
  #pointers = new Map();

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Painter} painter
   * @param {Box} padding The pixels that are left free around a fitted picture.
   */
  constructor(canvas, painter, padding) {
    this.canvas = canvas;
    this.painter = painter;
    this.padding = padding;
    new ResizeObserver(() => this.repaint()).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => this.#onPress(event));
    canvas.addEventListener("pointermove", (event) => this.#onMove(event));
    canvas.addEventListener("lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    canvas.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** What seldom changes has changed. @returns {void} */
  repaint() {
    for (const bitmap of this.#bitmaps) bitmap.view = null;
    this.redraw();
  }

  /** @returns {void} */
  redraw() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  /** @param {Box} [box] Or else all. @returns {void} */
  fit(box) {
    this.isFitted = !box;
    if (box) this.view = this.#viewOf(box);
    this.repaint();
  }

  /** Pans until the middle of `box` is seen. @param {Box} box @returns {void} */
  reveal(box) {
    const [x, y] = this.toScreen(centre(box));
    const { clientWidth, clientHeight } = this.canvas;
    if (x < 0 || y < 0 || x > clientWidth || y > clientHeight) this.#pan(clientWidth / 2 - x, clientHeight / 2 - y);
  }

  /** @param {number} steps @param {Pair} [at] In pixels. @returns {void} */
  zoom(steps, at = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]) {
    const { x, y, scale } = this.view;
    const [least, most] = ZOOM_RANGE.map((times) => times * this.#viewOf(this.painter.bounds()).scale);
    const factor = Math.min(most, Math.max(least, scale * ZOOM_STEP ** steps)) / scale;
    this.#move({ x: at[0] + (x - at[0]) * factor, y: at[1] + (y - at[1]) * factor, scale: scale * factor });
  }

  /** @param {Pair} pixels @param {View} [view] @returns {Pair} */
  toWorld([x, y], view = this.view) {
    return [(x - view.x) / view.scale, (view.y - y) / view.scale];
  }

  /** @param {Pair} point @returns {Pair} */
  toScreen([x, y]) {
    return [this.view.x + x * this.view.scale, this.view.y - y * this.view.scale];
  }

  /** @param {number} right @param {number} down @returns {void} */
  #pan(right, down) {
    this.#move({ ...this.view, x: this.view.x + right, y: this.view.y + down });
  }

  /** @param {View} view @returns {void} */
  #move(view) {
    this.view = view;
    this.isFitted = false;
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => {
      this.#rest = 0;
      this.redraw();
    }, REST);
    this.redraw();
  }

  /** @param {Box} box @returns {View} */
  #viewOf(box) {
    const [left, bottom, right, top] = this.padding;
    const room = [this.canvas.clientWidth - left - right, this.canvas.clientHeight - top - bottom].map((side) => Math.max(side, 1));
    const [width, height] = sides(box).map((side) => Math.max(side, 1e-9));
    const scale = Math.min(room[0] / width, room[1] / height);
    const [x, y] = centre(box);
    return { x: left + room[0] / 2 - x * scale, y: top + room[1] / 2 + y * scale, scale };
  }

  /** @param {View} view @returns {Box} */
  #seen(view) {
    return boxAround(corners([0, 0, this.canvas.clientWidth, this.canvas.clientHeight]).map((corner) => this.toWorld(corner, view)));
  }

  /** @returns {void} */
  #draw() {
    if (this.canvas.clientWidth === 0 || this.canvas.clientHeight === 0) return;
    const [near, whole] = this.#bitmaps;
    if (this.isFitted && !near.view) this.view = this.#viewOf(this.painter.bounds());
    const seen = this.#seen(this.view);
    const isStretched = near.view !== this.view && near.view !== null && this.#rest !== 0 && this.painter.isHeavy(seen);
    const context = this.#cleared(this.canvas);
    if (isStretched) {
      if (!whole.view) this.#paint(whole, this.#viewOf(this.painter.bounds()));
      this.#copy(whole, context);
    } else if (near.view !== this.view) {
      this.#paint(near, this.view);
    }
    this.#copy(near, context);
    enter(context, this.view);
    this.painter.paintOver(context, seen, 1 / this.view.scale);
  }

  /** @param {Bitmap} bitmap @param {View} view @returns {void} */
  #paint(bitmap, view) {
    const context = this.#cleared(bitmap.canvas);
    enter(context, view);
    this.painter.paint(context, this.#seen(view), 1 / view.scale);
    bitmap.view = view;
  }

  /** @param {Bitmap} bitmap @param {CanvasRenderingContext2D} context @returns {void} */
  #copy({ canvas, view }, context) {
    if (!view) return;
    const factor = this.view.scale / view.scale;
    const [x, y] = [this.view.x - view.x * factor, this.view.y - view.y * factor].map((it) => Math.round(it * devicePixelRatio));
    context.drawImage(canvas, x, y, canvas.width * factor, canvas.height * factor);
  }

  /** @param {HTMLCanvasElement} canvas @returns {CanvasRenderingContext2D} */
  #cleared(canvas) {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = contextOf(canvas);
    context.resetTransform();
    context.fillStyle = palette.ground;
    context.fillRect(0, 0, width, height);
    return context;
  }

  /** @param {WheelEvent} event @returns {void} */
  #onWheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const steps = -pixels / (event.ctrlKey ? 40 : 200);
    this.zoom(Math.max(-1, Math.min(1, steps)), [event.offsetX, event.offsetY]);
  }

  /** @param {PointerEvent} event @returns {void} */
  #onPress(event) {
    if (event.defaultPrevented || event.button > 1) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  }

  /** One pointer pans, and two pinch. @param {PointerEvent} event @returns {void} */
  #onMove({ pointerId, offsetX, offsetY }) {
    const from = this.#pointers.get(pointerId);
    if (!from) return;
    const other = [...this.#pointers.values()].find((pointer) => pointer !== from);
    this.#pointers.set(pointerId, [offsetX, offsetY]);
    if (!other) return this.#pan(offsetX - from[0], offsetY - from[1]);
    const [before, after] = [from, [offsetX, offsetY]].map(([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1])));
    this.zoom(Math.log(after / before) / Math.log(ZOOM_STEP), other);
  }

  /** @param {KeyboardEvent} event @returns {void} */
  #onKey(event) {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) this.#pan(-arrow[0] * PAN_STEP, arrow[1] * PAN_STEP);
    else if (event.key === "+" || event.key === "=") this.zoom(1);
    else if (event.key === "-") this.zoom(-1);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}

/** @type {(context: CanvasRenderingContext2D, view: View) => void} */
function enter(context, { x, y, scale }) {
  const ratio = devicePixelRatio;
  context.setTransform(ratio * scale, 0, 0, -ratio * scale, ratio * x, ratio * y);
  context.lineJoin = "round";
}

/**
 * Lets `paint` draw in pixels, with y down, around a point.
 * @type {(context: CanvasRenderingContext2D, point: Pair, pixel: number, paint: () => void) => void}
 */
export function inPixels(context, [x, y], pixel, paint) {
  context.save();
  context.transform(pixel, 0, 0, -pixel, x, y);
  paint();
  context.restore();
}
