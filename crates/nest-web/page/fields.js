// Inputs that show a value of the project, and change it.

import { byId, input, make } from "./dom.js";
import { toast } from "./toasts.js";
import { length, parseLength, parseNumber, rounded } from "./words.js";

/**
 * @template T
 * @typedef {object} Kind
 * @property {(text: string) => T | undefined} parse
 * @property {(value: T) => string} format
 * @property {string} example What a refusal asks for.
 */

/** @type {Kind<number>} */
export const LENGTH = { parse: parseLength, format: (value) => length(value), example: "a length such as 12.5, 3/8 in or 2 m" };
/** @type {Kind<number>} */
export const NUMBER = { parse: parseNumber, format: (value) => rounded(value, 4), example: "a number such as 12.5" };
/** @type {Kind<string>} */
export const TEXT = { parse: (text) => text, format: (text) => text, example: "" };

/** @type {(least: number, most: number) => Kind<number>} */
export function whole(least, most) {
  /** @type {(text: string) => number | undefined} */
  const parse = (text) => [Number(text)].find((value) => /^\s*-?\d+\s*$/.test(text) && least <= value && value <= most);
  return { parse, format: String, example: `a whole number from ${least} to ${most}` };
}

/**
 * An empty field is null.
 * @type {(kind: Kind<number>) => Kind<number | null>}
 */
export function optional({ parse, format, example }) {
  return { parse: (text) => (text.trim() ? parse(text) : null), format: (value) => (value === null ? "" : format(value)), example };
}

/**
 * Reads a field, or tells why it cannot be read.
 * @type {<T>(field: HTMLInputElement, kind: Kind<T>) => T | undefined}
 */
export function read(field, kind) {
  const value = kind.parse(field.value);
  if (value === undefined) toast(`"${field.value}" is not ${kind.example}`, "error");
  return value;
}

/**
 * Calls `set` when the field is changed. A value that is refused gives way to the old one.
 * @template T
 * @param {HTMLInputElement} field
 * @param {Kind<T>} kind
 * @param {(value: T) => Promise<unknown>} set
 * @returns {(value: T) => void} Shows a value, unless the user is typing another.
 */
export function bind(field, kind, set) {
  let shown = "";
  let isTyping = false;
  let pending = 0;
  const restore = () => {
    if (!isTyping && pending === 0 && field.value !== shown) field.value = shown;
  };
  field.autocomplete = "off";
  field.oninput = () => { isTyping = true; };
  field.onblur = () => {
    isTyping = false;
    restore();
  };
  field.onchange = async () => {
    isTyping = false;
    const value = read(field, kind);
    pending += 1;
    if (value !== undefined) await set(value);
    pending -= 1;
    restore();
  };
  return (value) => {
    shown = kind.format(value);
    restore();
  };
}

const RULES = [
  ["free", "Any"],
  ["step:90", "By 90°"],
  ["0,180", "0°, 180°"],
  ["0±3,180±3", "0°, 180° ± 3°"],
  ["none", "None"],
  ["step:45", "By 45°"],
  ["step:15", "By 15°"],
];
const OTHER = "other";

/**
 * A choice of how a part may turn.
 * @param {(rule: string | null) => Promise<unknown>} set
 * @param {string} [noRule] What null is called, if it can be chosen.
 * @returns {{element: HTMLSelectElement, update: (rule: string | null) => void}}
 */
export function rotationField(set, noRule) {
  const rules = noRule ? [["", noRule], ...RULES] : RULES;
  const own = make("option", { hidden: true });
  const options = rules.map(([value, words]) => make("option", { value }, words));
  const element = make("select", {}, ...options, own, make("option", { value: OTHER }, "Other…"));
  let shown = "";
  element.onchange = async () => {
    const rule = element.value === OTHER ? await askForAngles(shown) : element.value;
    if (rule !== undefined) await set(rule || null);
    element.value = shown;
  };
  /** @type {(rule: string | null) => void} */
  const update = (rule) => {
    shown = rule ?? "";
    own.hidden = rules.some(([value]) => value === shown);
    own.disabled = own.hidden;
    own.value = own.hidden ? "own" : shown;
    own.text = shown.startsWith("step:") ? `By ${shown.slice("step:".length)}°` : shown;
    element.value = shown;
  };
  return { element, update };
}

/** @type {(rule: string) => Promise<string | undefined>} */
function askForAngles(rule) {
  const dialog = byId("angles", HTMLDialogElement);
  const text = input("angles-text");
  text.value = /\d/.test(rule) ? rule : "";
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => { dialog.onclose = () => resolve(dialog.returnValue ? text.value : undefined); });
}
