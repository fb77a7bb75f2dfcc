// Prints how soon the page shows a layout, how smoothly it pans, and what watching costs the search.

import { Shop, dataset, launch, nest, press, settled } from "../crates/nest-web/browser/harness.js";

/** @import { Page } from "playwright-core" */

const JOBS = [
  { name: "108 parts", inputs: ["bracket.dxf:40", "gusset.dxf:60", "lid.svg:8"], steps: "200000" },
  { name: "2,000 parts", inputs: ["bracket.dxf:740", "gusset.dxf:1110", "lid.svg:150"], steps: "200000" },
];
const RUNS = 7;
const PANNED_FRAMES = 180;

/** @type {(values: number[], share?: number) => number} */
const quantile = (values, share = 0.5) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Milliseconds from the click on Start to the frame after the first layout. @type {(page: Page) => Promise<number>} */
function firstLayout(page) {
  return page.evaluate(async () => {
    const view = await import("./page/canvas/layout-view.js");
    const started = performance.now();
    document.getElementById("start").click();
    while (view.scene.placed.length === 0) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() - started;
  });
}

/** The milliseconds of each frame, while the pointer pans in circles. @type {(page: Page, zoom: number) => Promise<number[]>} */
async function panning(page, zoom) {
  await press(page, "Show all");
  for (let step = 0; step < zoom; step += 1) await press(page, "Zoom in");
  await page.mouse.move(870, 360);
  await page.waitForTimeout(500);
  await page.mouse.down({ button: "middle" });
  const frames = await page.evaluate(async (count) => {
    const times = [await new Promise(requestAnimationFrame)];
    for (let frame = 0; frame < count; frame += 1) {
      const at = { clientX: 870 + 200 * Math.sin(frame / 15), clientY: 360 + 150 * Math.sin(frame / 11) };
      document.getElementById("layout").dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...at }));
      times.push(await new Promise(requestAnimationFrame));
    }
    const { layoutView } = await import("./page/canvas/layout-view.js");
    if (layoutView.isFitted) throw new Error("the view has not moved");
    return times.slice(1).map((time, index) => time - times[index]);
  }, PANNED_FRAMES);
  await page.mouse.up({ button: "middle" });
  return frames;
}

/** The seconds of the same steps on the page and in `nest solve`. @type {(shop: Shop, inputs: string[], steps: string) => Promise<number[]>} */
async function race(shop, inputs, steps) {
  await shop.serve(...inputs, "--steps", steps);
  const page = await shop.open();
  const project = await shop.download(page, "Save project");
  await page.waitForTimeout(1000);
  await page.locator("#start").dispatchEvent("click");
  await settled(page);
  // Waiting on the page's own news adds no polling.
  const watched = await page.evaluate(async () => {
    const { on, state } = await import("./page/store.js");
    await new Promise((resolve) => { on(["status"], () => state.status.running || resolve()); });
    return { seconds: state.status.seconds, density: state.layout.usedDensity };
  });
  await page.close();
  const alone = shop.nest("solve", project, "--steps", steps);
  if (alone.used_density !== watched.density) throw new Error("the two searches made other moves");
  return [watched.seconds, alone.seconds];
}

const browser = await launch();
console.log("| Job | First layout | Frames a second while panning | Slowest 5% of frames | Search on the page | In `nest solve` | Cost of watching |");
console.log("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
for (const { name, inputs, steps } of JOBS) {
  const shop = new Shop(browser, "release");
  const paths = inputs.map(dataset);
  const [firsts, frames, races] = [[], [], []];
  for (let run = 0; run < RUNS; run += 1) {
    await shop.serve(...paths);
    const page = await shop.open();
    firsts.push(await firstLayout(page));
    await page.close();
    races.push(await race(shop, paths, steps));
  }
  await shop.serve(...paths, "--steps", "20000");
  const page = await shop.open();
  await nest(page);
  for (const zoom of [0, 2, 4, 6]) frames.push(await panning(page, zoom));
  const rate = Math.min(...frames.map((times) => 1000 * times.length / times.reduce((sum, time) => sum + time)));
  const [watched, alone] = [0, 1].map((side) => quantile(races.map((pair) => pair[side])));
  const cost = quantile(races.map(([watched, alone]) => 1 - alone / watched));
  const cells = [`${(quantile(firsts) / 1000).toFixed(2)} s`, rate.toFixed(0), `${quantile(frames.flat(), 0.95).toFixed(0)} ms`];
  console.log(`| ${[name, ...cells, `${watched.toFixed(2)} s`, `${alone.toFixed(2)} s`, `${(100 * cost).toFixed(1)}%`].join(" | ")} |`);
  await shop.close();
}
await browser.close();
