// Messages about what was just done.

import { element, icon, make } from "./dom.js";
import { sentence } from "./words.js";

const MILLISECONDS = { note: 6000, error: 15000 };
const MOST_SHOWN = 4;

/** @type {(text: string, level?: "note" | "error") => void} */
export function toast(text, level = "note") {
  const close = make("button", { className: "quiet", ariaLabel: "Dismiss" }, icon("close"));
  const item = make("li", { className: `notice ${level}` }, icon("warning"), make("span", {}, sentence(text)), close);
  close.onclick = () => item.remove();
  setTimeout(() => item.remove(), MILLISECONDS[level]);
  const list = element("toasts");
  list.append(item);
  if (list.childElementCount > MOST_SHOWN) list.firstElementChild?.remove();
}
