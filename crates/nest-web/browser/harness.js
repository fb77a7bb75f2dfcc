// A server of its own in a folder of its own, and Chromium on its page.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, Page } from "playwright-core" */

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const TARGET = process.env.CARGO_TARGET_DIR ?? join(ROOT, "target");

/** @type {(name: string) => string} */
export const dataset = (name) => join(ROOT, "datasets", name);

/** Starts `$CHROMIUM`, or the one on the path. @type {() => Promise<Browser>} */
export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the path; name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export class Shop {
  folder = mkdtempSync(join(tmpdir(), "nest-page-"));
  /** What went wrong in any page: errors, breaches of its policy, and requests to other places. @type {string[]} */
  problems = [];
  address = "";

  /** @param {Browser} browser @param {"debug" | "release"} [profile] */
  constructor(browser, profile = "debug") {
    this.browser = browser;
    this.binary = process.env.NEST ?? join(TARGET, profile, "nest");
    this.options = { cwd: this.folder, env: { ...process.env, HOME: this.folder, XDG_CONFIG_HOME: this.folder } };
  }

  /** Ends any earlier server. @param {string[]} flags @returns {Promise<void>} */
  async serve(...flags) {
    await this.#stop();
    this.server = spawn(this.binary, ["serve", "--port", "0", "--no-open", ...flags], { ...this.options, stdio: ["ignore", "pipe", "pipe"] });
    this.server.stderr.on("data", (text) => /error|warn|panic/i.test(text) && this.problems.push(String(text)));
    const lines = createInterface(this.server.stdout)[Symbol.asyncIterator]();
    this.address = (await lines.next()).value;
  }

  /** @param {object} [options] Of the browser's context. @returns {Promise<Page>} */
  async open(options = {}) {
    const page = await this.browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const origin = new URL(this.address).host;
    page.on("pageerror", (error) => this.problems.push(error.stack ?? error.message));
    page.on("dialog", (dialog) => this.problems.push(dialog.message()));
    page.on("console", (message) => /Policy|Trusted/.test(message.text()) && this.problems.push(message.text()));
    page.on("request", (request) => request.url().includes(origin) || this.problems.push(request.url()));
    await page.goto(this.address);
    await page.locator("#project-name[placeholder]").waitFor();
    return page;
  }

  /** @param {string} name @param {string} text @returns {string} Its path. */
  write(name, text) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  /** Runs a command with `--json`. @param {string[]} words @returns {any} */
  nest(...words) {
    return JSON.parse(execFileSync(this.binary, [...words, "--json"], { ...this.options, encoding: "utf8", stdio: "pipe" }));
  }

  /** Clicks a button that gives a file. @param {Page} page @param {string} name @returns {Promise<string>} Its path. */
  async download(page, name) {
    const isInMenu = name !== "Save project";
    if (isInMenu) await press(page, "Download");
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
    if (isInMenu) await page.keyboard.press("Escape");
    const path = join(this.folder, file.suggestedFilename());
    await file.saveAs(path);
    return path;
  }

  /** @returns {Promise<void>} */
  async close() {
    await Promise.all(this.browser.contexts().map((context) => context.close()));
    await this.#stop();
    rmSync(this.folder, { recursive: true });
  }

  /** @returns {Promise<void>} */
  async #stop() {
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, "exit");
    this.server = undefined;
  }
}

/** @type {(page: Page, name: string) => Promise<void>} */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Types into a field, and waits until that has taken effect. @type {(page: Page, label: string | RegExp, text: string) => Promise<void>} */
export async function enter(page, label, text) {
  const field = page.getByLabel(label).filter({ visible: true });
  await field.fill(text);
  await field.blur();
  await settled(page);
}

/** Waits for all that the page has asked of the server. @type {(page: Page) => Promise<unknown>} */
export const settled = (page) => page.evaluate(async () => (await import("./page/server.js")).perform(async () => {}));

/**
 * Drops files on the page.
 * @param {Page} page
 * @param {(string | {name: string, text: string})[]} files Paths, or names with contents.
 * @param {string} [target]
 * @returns {Promise<void>}
 */
export async function drop(page, files, target = "#drop-parts") {
  const all = files.map((file) => (typeof file === "string" ? { name: basename(file), text: readFileSync(file, "utf8") } : file));
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const { name, text } of all) transfer.items.add(new File([text], name));
    return transfer;
  }, all);
  await page.dispatchEvent("body", "dragover", { dataTransfer });
  await Promise.all([page.waitForResponse(/\/files\?/), page.dispatchEvent(target, "drop", { dataTransfer })]);
  await settled(page);
}

/** Presses Start or Continue, and waits for the search's end. @type {(page: Page) => Promise<void>} */
export async function nest(page) {
  await page.getByRole("button", { name: /^(Start|Continue)$/ }).click();
  await settled(page);
  await page.getByRole("button", { name: "Continue" }).waitFor({ timeout: 120_000 });
}

/** Each placement as the page shows it, with a pixel of the window that is on it. @type {(page: Page) => Promise<any[]>} */
export function placements(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const { scene, layoutView, partAt } = await import("./page/canvas/layout-view.js");
    const { left, top } = layoutView.canvas.getBoundingClientRect();
    const shares = [0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9];
    return scene.placed.map((placed) => {
      const [a, b, c, d] = placed.bounds;
      const points = shares.flatMap((across) => shares.map((up) => [a + across * (c - a), b + up * (d - b)]));
      const [x, y] = layoutView.toScreen(points.find((point) => partAt(point) === placed) ?? points[0]);
      return { ...placed, pixel: [left + x, top + y] };
    });
  });
}

/** @type {(page: Page, from: number[], to: number[]) => Promise<void>} */
export async function drag(page, from, to) {
  await page.mouse.move(from[0], from[1]);
  await page.mouse.down();
  await page.mouse.move(to[0], to[1], { steps: 4 });
  await page.mouse.up();
  await settled(page);
}
