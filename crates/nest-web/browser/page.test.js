import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { Shop, dataset, drag, drop, enter, launch, nest, placements, press, settled } from "./harness.js";

const BRIEFLY = ["--steps", "2000", "--threads", "1"];
const svg = (shapes) => `<svg xmlns="http://www.w3.org/2000/svg" width="400mm" viewBox="0 0 400 400" fill="none" stroke="red">${shapes}</svg>`;
const PLATE = { name: "plate.svg", text: svg('<rect width="300" height="200"/>') };

let browser;
let shop;
before(async () => { browser = await launch(); });
after(() => browser.close());
beforeEach(() => { shop = new Shop(browser); });
afterEach(async () => {
  await shop.close();
  assert.deepEqual(shop.problems, []);
});

async function opened(...flags) {
  await shop.serve(...flags);
  return shop.open();
}

const figure = (page, name) => page.locator("#figures div", { hasText: name }).locator("strong").textContent();
const tab = (page, name) => page.getByRole("tab", { name }).click();
const poses = async (page) => (await placements(page)).map(({ part, sheet, x, y, angle, pinned }) => ({ part, sheet, x, y, angle, pinned }));
const canDownload = (page) => page.getByRole("button", { name: "Download" }).isEnabled();
const ask = (page, path) => page.request.get(shop.address + path);

function colourAt(page, [x, y]) {
  return page.evaluate(async ([x, y]) => {
    await new Promise(requestAnimationFrame);
    const canvas = document.getElementById("layout");
    const { left, top } = canvas.getBoundingClientRect();
    return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
  }, [x, y]);
}

test("dropped files come back in a DXF as the same parts", async () => {
  const page = await opened(...BRIEFLY);
  await drop(page, [dataset("bracket.dxf"), dataset("lid.svg")]);
  await enter(page, "Quantity of bracket", "7");
  await enter(page, "Quantity of lid", "2");
  await nest(page);
  assert.equal(await figure(page, "Parts placed"), "9");

  const facts = (listing) => listing.parts.map(({ name, quantity, holes, markings, area }) => [name, quantity, holes, markings, Math.round(area / 20)]).sort();
  const drawn = facts(shop.nest("inspect", `${dataset("bracket.dxf")}:7`, `${dataset("lid.svg")}:2`));
  for (const format of ["DXF", "SVG"]) assert.deepEqual(facts(shop.nest("inspect", await shop.download(page, format))), drawn);
  assert.match(readFileSync(await shop.download(page, "Report"), "utf8"), /bracket/);

  await tab(page, "Stock");
  await drop(page, [await shop.download(page, "Remnant DXF")], "#drop-remnants");
  await page.getByLabel("Use Sheet 2000 × 1000").uncheck();
  await enter(page, /^Spacing/, "4");
  await nest(page);
  const [sheet] = JSON.parse(readFileSync(await shop.download(page, "Save project"), "utf8")).layout;
  assert.notDeepEqual(sheet.stock, [0, 0]);
});

test("a garment's pattern gives a marker for each fabric", async () => {
  const page = await opened(...BRIEFLY);
  await drop(page, [dataset("shirt.dxf")]);
  await tab(page, "Files");
  await enter(page, "Garments of size M", "0");
  await enter(page, "Garments of size L", "2");
  await page.getByText("Pieces of one garment").click();
  await enter(page, "Copies of SLEEVE in a garment", "1,0");
  await tab(page, "Parts");
  await nest(page);
  assert.equal(await figure(page, "Parts placed"), "26");
  const shell = await poses(page);
  assert.ok(shell.every(({ angle }) => angle % 180 === 0));
  const plot = await shop.download(page, "HPGL");
  assert.match(plot, /shirt-shell\.plt$/);
  assert.match(readFileSync(plot, "utf8"), /LBFRONT L mirrored/);

  const choose = (name) => page.locator("#material").selectOption(name).then(() => settled(page));
  await choose("interlining");
  await nest(page);
  assert.equal(await figure(page, "Parts placed"), "6");
  await choose("shell");
  assert.deepEqual(await poses(page), shell);
  const saved = shop.nest("check", await shop.download(page, "Save project"));
  assert.deepEqual([saved.valid, saved.placed], [true, 32]);
});

test("a folder's order gives the quantities of its drawings", async () => {
  mkdirSync(join(shop.folder, "job"));
  shop.write("job/plate.svg", PLATE.text);
  shop.write("job/order.csv", "file,quantity\nplate.svg,5\n");
  shop.write("job/notes.txt", "not a drawing");
  const page = await opened();
  await page.locator("#pick-folder").setInputFiles(join(shop.folder, "job"));
  assert.equal(await page.getByLabel("Quantity of plate").inputValue(), "5");
});

test("a changed pen changes the part, and the cut file", async () => {
  const page = await opened(...BRIEFLY);
  await drop(page, [{ name: "tag.svg", text: svg('<rect width="100" height="60"/><circle cx="50" cy="30" r="20" stroke="blue"/>') }]);
  await enter(page, "Quantity of tag", "3");
  const picture = () => page.locator("#part-rows canvas").evaluate((canvas) => canvas.toDataURL());
  const pictures = new Set();
  for (const [choice, holes, markings] of [["Mark", 0, 1], ["Cut", 1, 0], ["Ignore", 0, 0]]) {
    await tab(page, "Files");
    await page.getByRole("group", { name: "blue lines" }).getByLabel(choice).click();
    await settled(page);
    pictures.add(await picture());
    await nest(page);
    const [part] = shop.nest("inspect", await shop.download(page, "DXF")).parts;
    assert.deepEqual([part.quantity, part.holes, part.markings], [3, holes, markings]);
  }
  assert.equal(pictures.size, 3);

  await tab(page, "Files");
  await page.getByRole("group", { name: "red lines" }).getByLabel("Mark").click();
  await settled(page);
  assert.equal(await page.locator("#part-rows tr").count(), 0);
});

test("a part that is dragged onto another is red until the search has gone around its pin", async () => {
  const page = await opened(...BRIEFLY);
  await drop(page, [PLATE]);
  await enter(page, "Quantity of plate", "12");
  await nest(page);
  const [first, ...others] = await placements(page);
  const target = others.sort((a, b) => Math.abs(a.pixel[1] - 350) - Math.abs(b.pixel[1] - 350))[0].pixel.map((it) => it + 9);
  await page.mouse.move(...first.pixel);
  assert.equal(await page.locator("#part-rows tr.lit").count(), 1);
  await drag(page, first.pixel, target);

  const [red, green, blue] = await colourAt(page, [target[0] + 5, target[1] + 5]);
  assert.ok(red > 200 && green < 120 && blue < 120, `${[red, green, blue]}`);
  assert.match(await page.locator("#selection").textContent(), /overlaps "plate"/);
  assert.equal(await canDownload(page), false);
  for (const kind of ["dxf", "svg", "report", "remnant-dxf"]) assert.equal((await ask(page, `download/${kind}`)).status(), 422);
  assert.equal(shop.nest("check", "--partial", await shop.download(page, "Save project")).valid, true);

  await press(page, "Pin");
  await settled(page);
  const pins = (await poses(page)).filter((pose) => pose.pinned);
  assert.equal(pins.length, 1);
  await nest(page);
  assert.deepEqual((await poses(page)).filter((pose) => pose.pinned), pins);
  assert.equal(await canDownload(page), true);
  assert.equal(shop.nest("check", await shop.download(page, "Save project")).valid, true);
});

test("the keyboard selects, moves, turns, pins and undoes", async () => {
  const page = await opened(...BRIEFLY);
  await drop(page, [PLATE]);
  await nest(page);
  const [before] = await poses(page);
  await page.locator("#layout").focus();
  for (const key of ["n", "Shift+ArrowRight", "ArrowRight", "p"]) await page.keyboard.press(key);
  await settled(page);
  assert.deepEqual(await poses(page), [{ ...before, x: before.x + 10 + 1, pinned: true }]);
  await page.keyboard.press("r");
  await settled(page);
  assert.notEqual((await poses(page))[0].angle, before.angle);
  for (let step = 0; step < 4; step += 1) await page.keyboard.press("Control+z");
  await settled(page);
  assert.deepEqual(await poses(page), [before]);
});

test("a pinned part is turned by its handle during the search, which goes on", async () => {
  const page = await opened("--threads", "1", "--steps", "1000000000000");
  await drop(page, [{ name: "wedge.svg", text: svg('<path d="M0 0H300L200 200H0Z"/>') }]);
  await enter(page, "Quantity of wedge", "24");
  await press(page, "Start");
  await page.getByText("of 24").waitFor();
  await press(page, "Stop");
  await press(page, "Show wedge");
  await page.getByRole("button", { name: "Continue" }).waitFor();
  for (const [label, value] of [[/^X$/, "1000"], [/^Y$/, "500"], [/^Angle$/, "0"]]) await enter(page, label, value);
  await press(page, "Pin");
  await press(page, "Continue");
  await page.getByRole("button", { name: "Stop" }).waitFor();
  const [middle, handle] = await page.evaluate(async () => {
    const { handleOf, layoutView, scene } = await import("./page/canvas/layout-view.js");
    const { left, top } = layoutView.canvas.getBoundingClientRect();
    return handleOf(scene.placed.find((placed) => placed.pinned)).map((point) => layoutView.toScreen(point)).map(([x, y]) => [left + x, top + y]);
  });
  await drag(page, handle, [middle[0] - 90, middle[1]]);
  await press(page, "Stop");
  await page.getByRole("button", { name: "Continue" }).waitFor();
  assert.deepEqual((await poses(page)).filter((pose) => pose.pinned).map((pose) => pose.angle), [90]);
  assert.equal(await canDownload(page), true);
});

test("a project is the same after a reload, in a new server and in nest solve", async () => {
  let page = await opened(...BRIEFLY, dataset("order.csv"));
  await enter(page, "Quantity of gusset", "4");
  await page.getByLabel("Rotation of lid").selectOption("none");
  await page.getByLabel(/^Length (mm|in)$/).fill("120");
  await page.getByLabel(/^Width (mm|in)$/).fill("2 in");
  await press(page, "Add");
  await tab(page, "Stock");
  await enter(page, /^Price of Sheet/, "80");
  await enter(page, /^Kerf/, "0,2");
  await nest(page);
  await page.locator("#layout").press("n");
  await press(page, "Pin");
  await settled(page);
  const seen = async () => [await poses(page), await figure(page, "Cost"), await page.locator("aside input, aside select").evaluateAll((all) => all.map((it) => it.value))];
  const before = await seen();
  const project = await shop.download(page, "Save project");

  await page.reload();
  await page.getByRole("button", { name: "Continue" }).waitFor();
  assert.deepEqual(await seen(), before);
  await page.close();
  page = await opened();
  await drop(page, [project]);
  assert.deepEqual(await seen(), before);

  assert.equal(shop.nest("solve", project, ...BRIEFLY, "-o", "solved.ron").placed, 6 + 24 + 4 + 10 + 1);
  const solved = readFileSync(join(shop.folder, "solved.ron"), "utf8");
  assert.match(solved, /kerf: 0.2/);
  assert.ok(solved.includes(`(${before[0][0].x}`) && solved.split("pinned: true").length === 2);
});

test("a bad file points at its fault, and the others still nest", async () => {
  const page = await opened(...BRIEFLY);
  const open = { name: "open.svg", text: svg('<path d="M10 10H210V110H10V40"/><circle cx="100" cy="60" r="20"/>') };
  await drop(page, [open, { name: "junk.dxf", text: "\u0000\u0001 junk" }, { name: "photo.png", text: "x" }, PLATE]);
  assert.match(await page.locator("#toasts").textContent(), /photo\.png: jobs are read from/);
  assert.match(await page.locator(".file-body").textContent(), /does not close: it has a gap of 30\.000 mm/);
  await page.locator(".file-body").getByRole("button", { name: "Show" }).click();
  const middle = await page.evaluate(async () => {
    const { drawingView } = await import("./page/canvas/drawing-view.js");
    return drawingView.toWorld([drawingView.canvas.clientWidth / 2, drawingView.canvas.clientHeight / 2]);
  });
  assert.ok(Math.abs(middle[0] - 10) < 5, `${middle}`);

  await drop(page, [{ name: "later.nest", text: '{"version": 99}' }]);
  assert.match(await page.locator("#toasts").textContent(), /later\.nest: .*upgrade nest/);
  await nest(page);
  assert.equal(await figure(page, "Parts placed"), "1");
  assert.match(await page.locator("#notices").textContent(), /2 files cannot be read/);

  await tab(page, "Files");
  await enter(page, /^Close gaps/, "40");
  await nest(page);
  assert.equal(await figure(page, "Parts placed"), "2");
});

test("a name full of markup stays text", async () => {
  const markup = `<img src=x onerror=alert(1)>"'&amp;<script>alert(2)`;
  const escaped = markup.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const text = svg(`<g id="${escaped}"><rect width="300" height="200"/><text x="9" y="50" font-size="9">${escaped}</text></g>`);
  const page = await opened(...BRIEFLY);
  await drop(page, [{ name: `${markup}.svg`, text }, { name: `${markup}.dxf`, text: markup }]);
  await enter(page, "Project name", markup);
  await nest(page);
  await page.locator("#layout").press("n");
  for (const place of ["#part-rows .name", "#selection-name"]) assert.equal(await page.locator(place).textContent(), markup);
  assert.equal(await page.locator("#files .name").first().textContent(), `${markup}.svg`);
  assert.equal(await page.locator("body img[src=x], body script").count(), 0);

  const report = await browser.newPage();
  report.on("dialog", (dialog) => shop.problems.push(dialog.message()));
  await report.goto(`file://${await shop.download(page, "Report")}`);
  assert.equal(await report.locator("h1").textContent(), markup);
});

test("inches and stock are remembered, and bad values are refused", async () => {
  let page = await opened();
  await page.getByLabel("inch", { exact: true }).check();
  await tab(page, "Stock");
  await enter(page, /^Length of Sheet/, "96");
  await enter(page, /^Spacing/, "1/8");
  for (const bad of ["wide", "-3", "1,250"]) await enter(page, /^Spacing/, bad);
  assert.equal(await page.locator("#toasts .error").count(), 3);
  await page.close();

  page = await opened();
  await tab(page, "Stock");
  assert.equal(await page.getByLabel(/^Spacing/).inputValue(), "0.125");
  await page.getByLabel("mm", { exact: true }).check();
  await settled(page);
  assert.equal(await page.getByLabel(/^Length of Sheet/).inputValue(), "2438.4");
});

test("a second tab stops and continues the example's search, which ends once no tab is left", async () => {
  const page = await opened("--threads", "1", "--steps", "1000000000000");
  await press(page, "Try an example");
  const second = await shop.open();
  await second.getByText("Sheets", { exact: true }).waitFor();
  await press(second, "Stop");
  await page.getByRole("button", { name: "Continue" }).waitFor();
  assert.equal(await figure(page, "Parts placed"), "78");
  await press(page, "Continue");
  await second.getByRole("button", { name: "Stop" }).waitFor();

  await Promise.all([page.close(), second.close()]);
  const isRunning = async () => (await (await fetch(`${shop.address}state`)).json()).status.running !== null;
  for (let tries = 0; await isRunning(); tries += 1) {
    assert.ok(tries < 240);
    await new Promise((resolve) => { setTimeout(resolve, 500); });
  }
});
