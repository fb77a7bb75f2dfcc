// Files that are dropped or chosen.

import { element, input } from "./dom.js";
import { showFile } from "./panels/files.js";
import { showTab } from "./panels/tabs.js";
import { perform, request } from "./server.js";
import { state } from "./store.js";
import { toast } from "./toasts.js";

/** @typedef {{name: string, file: File}} Named */

/** Of a folder, these are taken. Jobs and projects in it would each bring their own stock. */
const IN_FOLDERS = /\.(dxf|svg|csv|tsv)$/i;
const MOST_NAMED = 3;

/** @type {(files: Named[], isStock: boolean) => Promise<void>} */
async function add(files, isStock) {
  if (files.length === 0) return toast("there is no drawing or order in that", "error");
  const body = new FormData();
  for (const { name, file } of files) {
    body.append("name", name);
    body.append("contents", file, "file");
  }
  const known = state.project.serial;
  await perform(async () => {
    /** @type {{notes: string[], refused: string[]}} */
    const { notes, refused } = await (await request(`files?stock=${isStock}`, { method: "POST", body })).json();
    tell(notes, "note");
    tell(refused, "error");
  });
  const read = state.project.files.filter((file) => file.serial > known);
  const unread = read.filter((file) => file.notices.some((notice) => notice.level === "error"));
  // An order fails along with its drawing, which tells more.
  const first = unread.find((file) => file.isDrawing) ?? unread.at(0);
  if (first) showFile(first.id);
  else if (read.length > 0) showTab(isStock ? "stock" : "parts");
}

/** @type {(messages: string[], level: "note" | "error") => void} */
function tell(messages, level) {
  for (const message of messages.slice(0, MOST_NAMED)) toast(message, level);
  if (messages.length > MOST_NAMED) toast(`and ${messages.length - MOST_NAMED} more like that`, level);
}

/** @type {(found: Named[]) => Named[]} */
function ofFolder(found) {
  const wanted = found.filter(({ name }) => IN_FOLDERS.test(name) && !/(^|\/)\./.test(name));
  return wanted.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** @type {(entry: FileSystemEntry) => Promise<Named[]>} */
async function filesIn(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    if (!IN_FOLDERS.test(entry.name)) return [];
    /** @type {File} */
    const file = await new Promise((resolve, reject) => { /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject); });
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  // A reader gives its entries a hundred at a time.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((resolve, reject) => { reader.readEntries(resolve, reject); });
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...await filesIn(inner));
  }
}

/** @type {(transfer: DataTransfer) => Promise<Named[]>} */
async function dropped(transfer) {
  // The items are gone after the first wait.
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) found.push(...ofFolder(await filesIn(entry)));
    else if (file) found.push({ name: file.name, file });
  }
  return found;
}

/** @type {(event: DragEvent) => boolean} */
const hasFiles = (event) => event.dataTransfer?.types.includes("Files") ?? false;

addEventListener("dragover", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  element("drop").hidden = false;
  // Elsewhere, parts could land on it by mistake.
  element("drop-remnants").hidden = element("panel-stock").hidden;
  const isRemnant = event.target === element("drop-remnants");
  element("drop-remnants").classList.toggle("over", isRemnant);
  element("drop-parts").classList.toggle("over", !isRemnant);
});
// Some browsers never tell that a drag has left, but no pointer moves during one.
addEventListener("pointermove", () => { element("drop").hidden ||= true; });
addEventListener("dragleave", (event) => { element("drop").hidden ||= !event.relatedTarget; });
addEventListener("drop", (event) => {
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  element("drop").hidden = true;
  const isStock = event.target === element("drop-remnants");
  dropped(event.dataTransfer).then((files) => add(files, isStock), () => toast("that folder cannot be read", "error"));
});

for (const kind of ["files", "folder", "remnants", "project"]) {
  const picker = input(`pick-${kind}`);
  picker.onchange = () => {
    const files = [...picker.files ?? []].map((file) => ({ name: file.webkitRelativePath || file.name, file }));
    picker.value = "";
    add(kind === "folder" ? ofFolder(files) : files, kind === "remnants");
  };
  for (const opener of document.querySelectorAll(`[data-pick="${kind}"]`)) opener.addEventListener("click", () => picker.click());
}
