// The list of files. The one that is open shows its pens, and its drawing takes the layout's place.

import { List, button, element, icon, make, setName, setText } from "../dom.js";
import { command } from "../server.js";
import { fileOf, on, state, view } from "../store.js";
import { counted } from "../words.js";
import { fileBody } from "./file-body.js";
import { showTab } from "./tabs.js";

/** @type {(id: number) => void} */
export function showFile(id) {
  showTab("files");
  view({ file: id });
  element("files").querySelector(".file-body")?.parentElement?.scrollIntoView({ block: "nearest" });
}

/** @type {(badge: HTMLElement, notices: Notice[]) => void} */
function showBadge(badge, notices) {
  const hasError = notices.some((notice) => notice.level === "error");
  badge.hidden = notices.length === 0;
  badge.classList.toggle("error", hasError);
  badge.title = hasError ? "Cannot be read" : counted(notices.length, "warning");
  setText(badge, hasError ? "!" : String(notices.length));
}

/** @type {(file: ProjectFile) => string} */
function summary(file) {
  if (file.notices.some((notice) => notice.level === "error")) return "Cannot be read";
  const order = fileOf(file.order);
  const pens = file.pens.filter(Boolean).length;
  const words = [file.isStock ? "Stock" : counted(file.parts.length, "shape"), file.hasRealSize ? "true size" : file.units?.split(",")[0], pens > 0 && counted(pens, "pen"), order && `in ${order.name}`];
  return words.filter(Boolean).join(" · ");
}

/** @type {(first: ProjectFile) => Row<ProjectFile>} */
function fileRow({ id }) {
  const name = make("span", { className: "name" });
  const about = make("small");
  const badge = make("span", { className: "badge" });
  const opener = make("button", { className: "quiet" }, icon("chevron"), make("span", { className: "grow" }, name, about), badge);
  const remover = make("button", { className: "quiet square", onclick: () => command({ do: "remove", id }) }, icon("close"));
  const item = make("li", {}, make("div", { className: "file-head" }, opener, remover));
  opener.onclick = () => view(state.viewing?.file === id ? null : { file: id });
  /** @type {Row<ProjectFile> | undefined} */
  let body;
  return {
    element: item,
    update(file) {
      const isOpen = state.viewing?.file === id;
      setText(name, file.name);
      setText(about, summary(file));
      showBadge(badge, file.notices);
      setName(remover, `Remove ${file.name}`);
      opener.ariaExpanded = String(isOpen);
      if (!isOpen) {
        body?.element.remove();
        body = undefined;
        return;
      }
      body ??= fileBody(id);
      if (!body.element.parentElement) item.append(body.element);
      body.update(file);
    },
  };
}

const list = new List(element("files"), (/** @type {ProjectFile} */ file) => String(file.id), fileRow);

button("tab-files").addEventListener("click", () => {
  const { files } = state.project;
  const first = files.find((file) => file.notices.length > 0) ?? files.find((file) => file.isDrawing);
  view(fileOf(state.viewing?.file) || !first ? state.viewing : { file: first.id });
});

on(["project", "viewing", "theme"], () => {
  const { files } = state.project;
  // A later file may get the id of one that is gone.
  if (state.viewing?.file !== undefined && !fileOf(state.viewing.file)) state.viewing = null;
  list.show(files);
  element("no-files").hidden = files.length > 0;
  setText(element("files-count"), files.length > 0 ? String(files.length) : "");
  showBadge(element("files-badge"), files.flatMap((file) => file.notices));
});
