/** @type {(points: Pair[]) => Box} */
export function boxAround(points) {
  /** @type {Box} */
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

/** @type {(box: Box) => Pair[]} */
export const corners = ([left, bottom, right, top]) => [[left, bottom], [right, bottom], [right, top], [left, top]];

/** @type {(box: Box) => Pair} */
export const centre = (box) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

/** @type {(box: Box) => Pair} */
export const sides = (box) => [box[2] - box[0], box[3] - box[1]];

/** @type {(box: Box, shift: Pair) => Box} */
export const shifted = (box, [x, y]) => [box[0] + x, box[1] + y, box[2] + x, box[3] + y];

/** @type {(box: Box, distance: number) => Box} */
export const grown = (box, distance) => [box[0] - distance, box[1] - distance, box[2] + distance, box[3] + distance];

/** @type {(a: Box, b: Box) => boolean} */
export const meet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** @type {(box: Box, point: Pair) => boolean} */
export const contains = (box, [x, y]) => meet(box, [x, y, x, y]);

/** As SVG path data. @type {(box: Box) => string} */
export const outlineOf = ([left, bottom, right, top]) => `M${left} ${bottom}H${right}V${top}H${left}Z`;
