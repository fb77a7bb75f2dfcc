// What is wrong with the job or its layout, above the picture.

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
  const { unplaced, sheets, course } = state.layout;
  if (unplaced === 0 || state.status.running || sheets.length + course.length === 0) return [];
  const advice = course.length > 0 ? "They may need more stock, or larger." : "Continue nests them.";
  return [{ level: "warning", text: `Not placed: ${counted(unplaced, "part")}. ${advice}`, show: () => showTab("parts") }];
}

/** @type {(notice: Notice) => Line} */
function ofSearch({ level, text, part, places }) {
  return { level, text, show: part === null ? undefined : () => view({ part, places }) };
}

const list = noticeList(element("notices"));

on(["status"], () => list.show([...ofLayout(), ...ofFiles(), ...state.status.notices.map(ofSearch)]));
