import { switchTheme } from "../canvas/palette.js";
import { button, element, input } from "../dom.js";
import { TEXT, bind } from "../fields.js";
import { command, setUp } from "../server.js";
import { on, state } from "../store.js";
import { toast } from "../toasts.js";
import { unit } from "../words.js";
import { saveProject } from "./downloads.js";
import { showTab } from "./tabs.js";

const showName = bind(input("project-name"), TEXT, (name) => setUp({ name }));
const units = [...element("units").querySelectorAll("input")];

for (const choice of units) choice.onchange = () => setUp({ inches: choice.value === "in" });
button("undo").onclick = () => command({ do: "undo" });
button("redo").onclick = () => command({ do: "redo" });
button("save").onclick = saveProject;
button("theme").onclick = switchTheme;
button("new").onclick = async () => {
  if (await command({ do: "new" })) toast("this is a new project; Undo brings the last one back");
  showTab("parts");
};

addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  const key = event.key.toLowerCase();
  const field = event.target instanceof HTMLInputElement && !["checkbox", "radio"].includes(event.target.type) ? event.target : null;
  /** @type {Record<string, string>} */
  const ids = field ? { s: "save", enter: "start" } : { s: "save", enter: "start", y: "redo", z: event.shiftKey ? "redo" : "undo" };
  if (!Object.hasOwn(ids, key)) return;
  event.preventDefault();
  // What was typed counts.
  field?.blur();
  button(ids[key]).click();
});

on(["project"], () => {
  const { name, setup, parts, files } = state.project;
  const isEmpty = parts.length + files.length === 0;
  showName(setup.name);
  input("project-name").placeholder = isEmpty ? "New project" : name;
  document.title = isEmpty ? "nest" : `${name} – nest`;
  button("new").disabled = isEmpty;
  button("save").disabled = isEmpty;
  for (const choice of units) choice.checked = choice.value === unit();
  for (const label of document.querySelectorAll(".unit")) label.textContent = setup.inches ? "inch" : "mm";
});
on(["status"], () => {
  button("undo").disabled = !state.status.canUndo;
  button("redo").disabled = !state.status.canRedo;
});
