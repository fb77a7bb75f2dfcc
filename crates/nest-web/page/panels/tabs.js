import { button, element } from "../dom.js";
import { view } from "../store.js";

const NAMES = ["parts", "files", "stock"];
const KEPT = "nest-tab";

/** Only the tab of the files shows a drawing in place of the layout. @type {(name: string) => void} */
export function showTab(name) {
  for (const other of NAMES) {
    button(`tab-${other}`).ariaSelected = String(other === name);
    button(`tab-${other}`).tabIndex = other === name ? 0 : -1;
    element(`panel-${other}`).hidden = other !== name;
  }
  sessionStorage.setItem(KEPT, name);
  if (name !== "files") view(null);
}

NAMES.forEach((name, index) => {
  button(`tab-${name}`).addEventListener("click", () => showTab(name));
  button(`tab-${name}`).onkeydown = (event) => {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    const tab = button(`tab-${NAMES.at(next % NAMES.length)}`);
    tab.focus();
    tab.click();
  };
});
showTab(NAMES.find((name) => name === sessionStorage.getItem(KEPT)) ?? "parts");
