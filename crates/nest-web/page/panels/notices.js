// What is wrong with the job or its layout, above the picture.

import { selectNext } from "../canvas/moves.js";
import { element } from "../dom.js";
import { on, state, view } from "../store.js";
import { counted } from "../words.js";
import { showFile } from "./files.js";
import { noticeList } from "./notice-list.js";
import { showTab } from "./tabs.js";

/** @import { Line } from "./notice-list.js" */

/** @type {() => Line[]} */
function ofFiles() {
  /** @type {(level: Notice["level"]) => ProjectFile[]} */
  const having = (level) => state.project.files.filter((file) => file.notices.some((notice) => notice.level === level));
  /** @type {(level: Notice["level"], one: string, several: string) => Line[]} */
  const line = (level, one, several) => {
    const files = having(level);
    const text = files.length === 1 ? `${files[0].name} ${one}` : `${files.length} files ${several}`;
    return files.slice(0, 1).map((file) => ({ level, text, show: () => showFile(file.id) }));
  };
  return [
    ...line("error", "cannot be read, and is left out.", "cannot be read, and are left out."),
    ...line("warning", "has a warning. Look at it before you cut.", "have warnings. Look at them before you cut."),
  ];
}

/** @type {() => Line[]} */
function ofLayout() {
  const { faults, unplaced, sheets, course } = state.layout;
  /** @type {Line[]} */
  const lines = [];
  if (faults.length > 0) {
    const show = () => {
      view(null);
      selectNext(1, (placed) => placed.fault !== null);
    };
    const text = `${counted(faults.length, "part")} in red ${faults.length === 1 ? "breaks" : "break"} a rule. Continue nests anew those that are not pinned.`;
    lines.push({ level: "error", text, show });
  }
  if (unplaced > 0 && !state.status.running && (sheets.length > 0 || course.length > 0)) {
    const advice = course.length > 0 ? "They may need more stock, or larger." : "Continue nests them.";
    lines.push({ level: "warning", text: `Not placed: ${counted(unplaced, "part")}. ${advice}`, show: () => showTab("parts") });
  }
  return lines;
}

/** @type {(notice: Notice) => Line} */
function ofSearch({ level, text, part, places }) {
  return { level, text, show: part === null ? undefined : () => view({ part, places }) };
}

const list = noticeList(element("notices"));

on(["status"], () => list.show([...ofLayout(), ...ofFiles(), ...state.status.notices.map(ofSearch)]));
