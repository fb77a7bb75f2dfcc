// The pictures that the server sent, as paths that are made when they are first drawn.

import { fileOf, state } from "../store.js";
import { outlineOf } from "./boxes.js";

/** @typedef {{lines: Path2D | null, fills: Path2D[], dots: Pair[], texts: InkData["texts"]}} Ink */
/** @typedef {{body: Path2D, slits: Path2D | null, marks: Ink, weight: number}} PartShape */
/** @typedef {{outline: Path2D | null, zones: Path2D[]}} StockShape */

/** By the serial of their reading. @type {Map<number, Pictures>} */
const pictures = new Map();
/** @type {WeakMap<object, unknown>} */
const made = new WeakMap();

/** @type {(fresh: Pictures[]) => void} */
export function keepPictures(fresh) {
  for (const ofReading of fresh) pictures.set(ofReading.serial, ofReading);
  const used = new Set(state.project.files.map((file) => file.serial));
  for (const serial of pictures.keys()) {
    if (!used.has(serial)) pictures.delete(serial);
  }
}

/** @type {(file: ProjectFile | undefined) => Pictures | undefined} */
export const picturesOf = (file) => pictures.get(file?.serial ?? -1);

/** @type {<T>(source: object, make: () => T) => T} */
function once(source, make) {
  if (!made.has(source)) made.set(source, make());
  return /** @type {ReturnType<typeof make>} */ (made.get(source));
}

/** @type {(data: string | null) => Path2D | null} */
const path = (data) => (data ? new Path2D(data) : null);

/** @type {(data: InkData) => Ink} */
export function inkOf(data) {
  return once(data, () => ({ ...data, lines: path(data.lines), fills: data.fills.map((fill) => new Path2D(fill)) }));
}

/**
 * One that comes from no file is a rectangle. Its weight tells about how long it takes to draw.
 * @type {(part: Pick<Part, "key" | "bounds">) => PartShape}
 */
export function shapeOf(part) {
  const picture = picturesOf(fileOf(part.key[0]))?.parts[part.key[1]];
  return once(picture ?? part, () => {
    const { body, slits, marks } = picture ?? {
      body: outlineOf(part.bounds),
      slits: "",
      marks: { lines: "", fills: [], dots: [], texts: [] },
    };
    const weight = 100 + [body, slits, marks.lines, ...marks.fills].reduce((sum, data) => sum + data.length, 0);
    return { body: new Path2D(body), slits: path(slits), marks: inkOf(marks), weight };
  });
}

/**
 * Without an outline it is its box.
 * @type {(stock: Stock) => StockShape}
 */
export function stockShapeOf(stock) {
  const picture = picturesOf(fileOf(stock.key[0]))?.stocks[stock.key[1]];
  if (!picture) return { outline: null, zones: [] };
  return once(picture, () => ({ outline: path(picture.outline), zones: picture.zones.map((zone) => new Path2D(zone)) }));
}
