// Numbers and messages as people read and type them.

import { state } from "./store.js";

/** In millimetres. @type {Record<string, number>} */
const UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, '"': 25.4, ft: 304.8, "'": 304.8 };

/** @type {() => "mm" | "in"} */
export const unit = () => (state.project.setup.inches ? "in" : "mm");

/** That of the price of a roll. @type {() => {name: string, millimetres: number}} */
export const longUnit = () => (unit() === "in" ? { name: "ft", millimetres: UNITS.ft } : { name: "m", millimetres: UNITS.m });

/** @type {(value: number, decimals: number) => string} */
export const rounded = (value, decimals) => String(Number(value.toFixed(decimals)));

/**
 * A length in the unit that is shown, without that unit.
 * @param {number} millimetres
 * @param {number} [decimals] In millimetres. Inches get one more.
 * @returns {string}
 */
export function length(millimetres, decimals = 3) {
  return rounded(millimetres / UNITS[unit()], unit() === "in" ? decimals + 1 : decimals);
}

/** @type {(millimetres: number) => string} */
export function longLength(millimetres) {
  const value = millimetres / longUnit().millimetres;
  return `${rounded(value, value < 10 ? 3 : 1)} ${longUnit().name}`;
}

/** @type {(box: Box) => string} */
export const size = ([left, bottom, right, top]) => `${length(right - left, 1)} × ${length(top - bottom, 1)}`;

/** @type {(share: number) => string} */
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(seconds: number) => string} */
export function duration(seconds) {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  return whole % 60 === 0 ? `${whole / 60} min` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

/**
 * Starts with a capital, unless that would change a file's name.
 * @type {(text: string) => string}
 */
export function sentence(text) {
  const startsWithName = /^(nest |[^:;,"]*\.(dxf|svg|csv|tsv|ron|json|xml|nest)\b|[^:;," ]*:)/i.test(text);
  return startsWithName ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Reads `2.5`, `2,5`, `3/8` and `1 3/8`. `1,250` could mean two things, and is refused.
 * @type {(text: string) => number | undefined}
 */
export function parseNumber(text) {
  const trimmed = text.trim();
  const fraction = /^(?:(\d+)[ -]+)?(\d+)\/([1-9]\d*)$/.exec(trimmed);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(trimmed) || /^-?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return undefined;
  const value = Number(trimmed.replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/**
 * Gives millimetres. The text is in the unit that is shown, unless it names another.
 * @type {(text: string) => number | undefined}
 */
export function parseLength(text) {
  const [, digits = "", named = unit()] = /^(.*?)(mm|cm|m|inch|in|"|ft|')?$/.exec(text.trim().toLowerCase()) ?? [];
  const value = parseNumber(digits);
  return value === undefined ? undefined : value * UNITS[named];
}
