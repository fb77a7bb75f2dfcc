// What the page knows, and who wants to hear when it changes.

/** @typedef {"project" | "layout" | "status" | "details" | "focus" | "selection" | "viewing" | "theme"} Topic */

/**
 * A drawing or a part that is looked at in place of the layout.
 * @typedef {object} Viewing
 * @property {number} [file] Its id.
 * @property {number} [part] Its index.
 * @property {number | null} [pen] The one that stands out.
 * @property {Pair[]} [places] Those to zoom to.
 */

/**
 * @typedef {object} State
 * @property {Project} project
 * @property {Layout} layout
 * @property {Status} status
 * @property {Details | null} details Of the present layout, once they are known.
 * @property {number | null} litPart The part that the pointer is on, in the table or in the layout.
 * @property {Placed | null} selected
 * @property {Viewing | null} viewing
 */

/** No module reads it before the server's first answer. */
export const state = /** @type {State} */ ({ details: null, litPart: null, selected: null, viewing: null });

/** @type {{topics: Topic[], listener: () => void}[]} */
const listeners = [];

/** @type {(topics: Topic[], listener: () => void) => void} */
export function on(topics, listener) {
  listeners.push({ topics, listener });
}

/** @type {(...changed: Topic[]) => void} */
export function announce(...changed) {
  if (!state.project) return;
  for (const { topics, listener } of listeners) {
    if (topics.some((topic) => changed.includes(topic))) listener();
  }
}

/** @type {(part: number | null) => void} */
export function light(part) {
  if (state.litPart === part) return;
  state.litPart = part;
  announce("focus");
}

/** @type {(viewing: Viewing | null) => void} */
export function view(viewing) {
  state.viewing = viewing;
  announce("viewing");
}

/** @type {WeakMap<Project, Map<number, ProjectFile>>} */
const filesById = new WeakMap();

/** @type {(id: number | null | undefined) => ProjectFile | undefined} */
export function fileOf(id) {
  const files = filesById.get(state.project) ?? new Map(state.project.files.map((file) => [file.id, file]));
  filesById.set(state.project, files);
  return files.get(id ?? -1);
}

/** @type {() => number} */
export function copies() {
  return state.project.parts.reduce((sum, part) => sum + part.quantity, 0);
}

/** @type {(part: Part) => boolean} */
export function mayTurn({ ranges }) {
  return ranges?.length !== 1 || ranges[0][0] < ranges[0][1];
}

/** @type {() => boolean} */
export function canExport() {
  return state.layout.sheets.length > 0 && state.layout.faults.length === 0;
}
