// The choice of the material that is shown and nested. Each keeps a layout of its own.

import { byId, element, make } from "../dom.js";
import { command } from "../server.js";
import { on, state, view } from "../store.js";
import { counted } from "../words.js";

const choice = byId("material", HTMLSelectElement);

choice.onchange = () => {
  view(null);
  command({ do: "material", name: choice.value });
};

on(["project"], () => {
  const { materials, material } = state.project;
  const options = materials.map(([value, copies]) => {
    const selected = value.toLowerCase() === material?.toLowerCase();
    return make("option", { value, selected }, `${value || "None"} (${counted(copies, "part")})`);
  });
  choice.replaceChildren(...options);
  element("materials").hidden = materials.length < 2;
});
