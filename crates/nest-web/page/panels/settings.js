// The gaps, and the other settings that hold for the whole project.

import { byId, element, input, setText } from "../dom.js";
import { LENGTH, NUMBER, bind, optional } from "../fields.js";
import { setUp } from "../server.js";
import { on, state } from "../store.js";

const SECONDS_PER_MINUTE = 60;

const fields = [...document.querySelectorAll("input")];
const leftover = byId("leftover", HTMLSelectElement);

for (const field of fields.filter(({ dataset }) => dataset.length)) {
  const name = /** @type {"spacing" | "margin" | "kerf" | "common_length"} */ (field.dataset.length);
  const show = bind(field, LENGTH, (value) => setUp({ [name]: value }));
  on(["project"], () => show(state.project.setup[name]));
}
for (const field of fields.filter(({ dataset }) => dataset.flag)) {
  const name = /** @type {"common_cuts" | "sequence" | "labels" | "flat"} */ (field.dataset.flag);
  field.onchange = () => setUp({ [name]: field.checked });
  on(["project"], () => { field.checked = state.project.setup[name]; });
}

const showSpeed = bind(input("speed"), optional(LENGTH), (speed) => setUp({ speed: speed && speed / SECONDS_PER_MINUTE }));
const showPierceTime = bind(input("pierce-time"), NUMBER, (seconds) => setUp({ pierce_time: seconds }));
leftover.onchange = () => setUp({ leftover: leftover.value });

on(["project"], () => {
  const { setup } = state.project;
  showSpeed(setup.speed && setup.speed * SECONDS_PER_MINUTE);
  showPierceTime(setup.pierce_time);
  leftover.value = setup.leftover;
  input("common-length").disabled = !setup.common_cuts;
  setText(element("spacing-hint"), setup.spacing < setup.kerf ? "Raised to the kerf" : "Between parts");
});
