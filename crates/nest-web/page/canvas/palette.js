// The style sheet's colours, for the canvases.

import { make } from "../dom.js";
import { announce } from "../store.js";

/** The hues of parts. Red is kept for those that break a rule. */
const HUES = [172, 38, 218, 96, 275, 196, 54, 140, 245, 305];
const NAMES = /** @type {const} */ (["ground", "sheet", "line", "edge", "text", "muted", "accent", "cut", "mark", "fault", "warning", "panel"]);
const THEME = "nest-theme";

const root = document.documentElement;
const system = matchMedia("(prefers-color-scheme: dark)");

export const palette = /** @type {Record<typeof NAMES[number], string>} */ ({});

/** @type {() => boolean} */
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);

/** @type {(part: number, isLit?: boolean) => string} */
export function partColour(part, isLit = false) {
  const [plain, lit] = isDark() ? ["34% 39%", "62% 50%"] : ["56% 77%", "80% 58%"];
  return `hsl(${HUES[part % HUES.length]} ${isLit ? lit : plain})`;
}

/** @type {() => void} */
export function switchTheme() {
  const wanted = isDark() ? "light" : "dark";
  // Going back to the system's theme follows the system again.
  const isOwn = (wanted === "dark") !== system.matches;
  localStorage.setItem(THEME, isOwn ? wanted : "");
  readColours();
}

/** @type {() => void} */
function readColours() {
  root.dataset.theme = localStorage.getItem(THEME) ?? "";
  const probe = document.body.appendChild(make("span"));
  for (const name of NAMES) {
    probe.style.color = `var(--${name})`;
    palette[name] = getComputedStyle(probe).color;
  }
  probe.remove();
  announce("theme");
}

system.addEventListener("change", readColours);
readColours();
