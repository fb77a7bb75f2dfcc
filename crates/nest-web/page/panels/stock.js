// The table of sheets, rolls and remnants.

import { sides } from "../canvas/boxes.js";
import { paintStock, paintThumbnail } from "../canvas/paint.js";
import { List, button, element, icon, make, setName, setText } from "../dom.js";
import { LENGTH, NUMBER, bind, optional, whole } from "../fields.js";
import { command } from "../server.js";
import { fileOf, on, state } from "../store.js";
import { counted, length, longUnit, size, unit } from "../words.js";
import { showFile } from "./files.js";

/** What a new row starts with, in millimetres. */
const USUAL = { mm: { length: 2500, width: 1250, roll: 1500 }, in: { length: 96 * 25.4, width: 48 * 25.4, roll: 60 * 25.4 } };

/** @type {(first: Stock) => Row<Stock>} */
function stockRow({ key, isRoll }) {
  /** @type {(values: Partial<Offer>) => Promise<boolean>} */
  const offer = (values) => command({ do: "offer", key, values });
  /** The server prices a roll by the millimetre. */
  const pricedLength = () => (isRoll ? longUnit().millimetres : 1);

  const used = make("input", { type: "checkbox", onchange: () => offer({ is_used: used.checked }) });
  const picture = make("canvas", { className: "picture" });
  const name = make("span", { className: "name" });
  const [long, wide, count, cost] = [0, 1, 2, 3].map(() => make("input", { className: "number", inputMode: "decimal" }));
  const showLength = bind(long, LENGTH, (value) => command({ do: "stock", id: key[0], values: { length: value } }));
  const showWidth = bind(wide, LENGTH, (value) => command({ do: "stock", id: key[0], values: { width: value } }));
  const showCount = bind(count, optional(whole(0, 1_000_000)), (value) => offer({ count: value }));
  const showCost = bind(cost, optional(NUMBER), (value) => offer({ cost: value === null ? null : value / pricedLength() }));
  const source = make("button", { className: "quiet square" });
  /** A job's stock goes only with its parts. */
  const isOfJob = () => fileOf(key[0])?.isStock === false;
  source.onclick = () => (isOfJob() ? showFile(key[0]) : command({ do: "remove", id: key[0] }));
  long.hidden = isRoll;
  count.hidden = isRoll;
  count.placeholder = "Any";
  const cells = [long, wide, count, cost, source].map((control) => make("td", {}, control));
  const row = make("tr", {}, make("td", { colSpan: 2 }, make("label", { className: "tick" }, used, picture, name)), ...cells);

  /** @type {(stock: Stock) => void} */
  function update(stock) {
    const file = fileOf(key[0]);
    const words = stock.name || (isRoll ? "Roll" : "Sheet");
    const described = `${words} ${isRoll ? length(sides(stock.bounds)[1]) : size(stock.bounds)}`;
    setText(name, words);
    name.title = words;
    picture.hidden = !file || isRoll;
    if (!picture.hidden) paintThumbnail(picture, stock.bounds, (context, pixel) => paintStock(context, stock, stock.bounds, pixel));
    used.checked = stock.offer.is_used;
    long.disabled = Boolean(file);
    wide.disabled = Boolean(file);
    showLength(sides(stock.bounds)[0]);
    showWidth(sides(stock.bounds)[1]);
    showCount(stock.offer.count);
    showCost(stock.offer.cost === null ? null : stock.offer.cost * pricedLength());
    cost.placeholder = isRoll ? `per ${longUnit().name}` : "each";
    cost.title = `Price ${cost.placeholder}`;
    used.ariaLabel = `Use ${described}`;
    long.ariaLabel = `Length of ${described}`;
    wide.ariaLabel = `Width of ${described}`;
    count.ariaLabel = `Count of ${described}`;
    cost.ariaLabel = `Price of ${described}, ${cost.placeholder}`;
    source.replaceChildren(icon(isOfJob() ? "file" : "close"));
    setName(source, isOfJob() ? `Look at ${file?.name}` : `Remove ${file?.name ?? described}`);
  }

  return { element: row, update };
}

/** @type {(length: number | null, width: number) => Promise<void>} */
async function add(length, width) {
  if (!await command({ do: "addStock", length, width })) return;
  const typed = state.project.stocks.filter((stock) => !fileOf(stock.key[0]));
  const field = rows.parent.children[typed.length - 1].querySelector("input.number:not([hidden])");
  if (field instanceof HTMLInputElement) field.select();
}

/** @type {() => string} */
function summary() {
  const used = state.project.stocks.filter((stock) => stock.offer.is_used);
  if (used.length !== 1) return used.length === 0 ? "none" : counted(used.length, "kind");
  return used[0].isRoll ? `roll of ${length(sides(used[0].bounds)[1], 1)}` : size(used[0].bounds);
}

const rows = new List(element("stock-rows"), (/** @type {Stock} */ stock) => String([stock.key, stock.isRoll]), stockRow);

button("add-sheet").onclick = () => add(USUAL[unit()].length, USUAL[unit()].width);
button("add-roll").onclick = () => add(null, USUAL[unit()].roll);

on(["project", "theme"], () => {
  rows.show(state.project.stocks);
  setText(element("stock-count"), summary());
});
