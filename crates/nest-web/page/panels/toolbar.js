// Starting and stopping the search.

import { scene } from "../canvas/layout-view.js";
import { selectNext } from "../canvas/moves.js";
import { button, byId, element, make, setFace, setText } from "../dom.js";
import { command, setUp } from "../server.js";
import { announce, canExport, copies, on, state, view } from "../store.js";
import { counted, duration } from "../words.js";

const SECONDS = [3, 10, 30, 60, 300, 1200, 3600];

const seconds = byId("seconds", HTMLSelectElement);
let clock = 0;

/** @type {(afresh: boolean) => void} */
function start(afresh) {
  view(null);
  command({ do: "start", afresh });
}

button("start").onclick = () => (state.status.running ? command({ do: "stop" }) : start(false));
button("start-over").onclick = () => start(true);
button("unpin-all").onclick = () => command({ do: "unpinAll" });
button("show-fault").onclick = () => {
  view(null);
  selectNext(1, (placed) => placed.fault !== null);
};
seconds.onchange = () => setUp({ seconds: Number(seconds.value) });

/** @type {() => string} */
function obstacle() {
  if (copies() === 0) return "Add some parts.";
  return state.project.stocks.some(({ offer }) => offer.is_used && offer.count !== 0) ? "" : "Choose what to cut from, under Stock and gaps.";
}

/** @type {() => string} */
function statusWords() {
  const { layout, status } = state;
  if (status.running) return "Searching…";
  if (obstacle()) return obstacle();
  if (layout.sheets.length === 0) return `${counted(copies(), "part")} ready to nest.`;
  if (!canExport()) return `${counted(layout.faults.length, "part")} ${layout.faults.length === 1 ? "breaks" : "break"} a rule.`;
  return "Checked, and ready to download.";
}

/** The server tells only of better layouts, so the page keeps the time between them. @type {() => void} */
function tick() {
  if (!state.status.running) return;
  state.status.running.elapsed += 1;
  state.status.seconds += 1;
  announce("status");
}

on(["project"], () => {
  const chosen = state.project.setup.seconds;
  const choices = [...new Set([...SECONDS, chosen])].sort((a, b) => a - b);
  seconds.replaceChildren(...choices.map((time) => make("option", { value: String(time), selected: time === chosen }, `for ${duration(time)}`)));
});
on(["status"], () => {
  const { running } = state.status;
  const hasLayout = state.layout.sheets.length > 0;
  const pins = scene.placed.filter((placed) => placed.pinned).length;
  setFace(button("start"), running ? "stop" : "play", running ? "Stop" : hasLayout ? "Continue" : "Start");
  button("start").disabled = !running && obstacle() !== "";
  button("start-over").hidden = !hasLayout;
  button("unpin-all").hidden = pins === 0;
  setFace(button("unpin-all"), "pin", `Unpin ${pins}`);
  setText(element("status"), statusWords());
  const isFaulty = !running && state.layout.faults.length > 0;
  element("status").classList.toggle("faulty", isFaulty);
  element("status").title = isFaulty ? "Continue nests anew the red parts that are not pinned" : "";
  button("show-fault").hidden = !isFaulty;
  element("progress").hidden = !running;
  element("progress").style.scale = `${running ? Math.min(1, running.elapsed / running.time) : 0} 1`;
  clearTimeout(clock);
  if (running) clock = setTimeout(tick, 1000);
});
