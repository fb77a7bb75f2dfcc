// What the middle of the page shows: the welcome, the layout or a drawing.

import { drawingView } from "../canvas/drawing-view.js";
import { layoutView } from "../canvas/layout-view.js";
import { picturesOf } from "../canvas/shapes.js";
import { button, element, setText } from "../dom.js";
import { command } from "../server.js";
import { fileOf, on, state, view } from "../store.js";
import { showTab } from "./tabs.js";

const shownView = () => (element("drawing").hidden ? layoutView : drawingView);

button("zoom-in").onclick = () => shownView().zoom(1);
button("zoom-out").onclick = () => shownView().zoom(-1);
button("zoom-fit").onclick = () => shownView().fit();
button("close-drawing").onclick = () => {
  view(null);
  element("layout").focus();
};
button("example").onclick = async () => {
  await command({ do: "example" });
  showTab("parts");
  button("start").focus();
};

on(["project", "viewing", "selection"], () => {
  const { parts, files } = state.project;
  const file = fileOf(state.viewing?.file);
  const subject = picturesOf(file)?.drawing ? file : parts[state.viewing?.part ?? -1];
  const isWelcome = parts.length + files.length === 0 && element("panel-stock").hidden;
  element("welcome").hidden = !isWelcome;
  element("toolbar").hidden = isWelcome;
  element("results").hidden = isWelcome;
  element("zoom").hidden = isWelcome;
  element("layout").hidden = isWelcome || Boolean(subject);
  element("selection").hidden = !state.selected || Boolean(subject);
  element("drawing").hidden = !subject;
  element("drawing-bar").hidden = !subject;
  setText(element("drawing-name"), subject?.name ?? "");
});
