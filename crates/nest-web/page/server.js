// Talking to the server. It holds the project, so a reload or a second tab sees the same.

import { element } from "./dom.js";
import { keepPictures } from "./canvas/shapes.js";
import { announce, canExport, state } from "./store.js";
import { toast } from "./toasts.js";

/** A search is shown at most this often, in milliseconds, and less often as it goes on. Drawing takes from its time. */
const PAUSES = { least: 200, most: 1000, perSecond: 100, perPart: 0.5 };
const BUSY_AFTER = 400;
const RECONNECT_AFTER = 1000;

/** Requests are made one by one, so that each sees the result of the one before. @type {Promise<unknown>} */
let queue = Promise.resolve();
let isHeld = false;

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
export async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("nest does not answer, or a file could not be read");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @type {(path: string, value: unknown) => Promise<Response>} */
export function post(path, value) {
  return request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(value) });
}

/**
 * Runs `work` in its turn, and then shows what has changed. Its failure is shown too.
 * @type {(work: () => Promise<unknown>) => Promise<boolean>}
 */
export function perform(work) {
  const done = queue.then(async () => {
    const timer = setTimeout(() => { element("busy").hidden = false; }, BUSY_AFTER);
    const hasWorked = await work().then(() => true, (/** @type {Error} */ error) => {
      toast(error.message, "error");
      return false;
    });
    await refresh().catch(reportError);
    clearTimeout(timer);
    element("busy").hidden = true;
    return hasWorked;
  });
  queue = done;
  return done;
}

/**
 * @param {object | (() => object | null)} order A function is called once earlier commands have taken effect.
 * @returns {Promise<boolean>} Whether it was obeyed.
 */
export function command(order) {
  return perform(async () => {
    const value = typeof order === "function" ? order() : order;
    if (value) await post("command", value);
  });
}

/** @type {(values: Partial<Setup>) => Promise<boolean>} */
export const setUp = (values) => command({ do: "setup", values });

/**
 * While a part is in the hand, the layout under it must not change.
 * @type {(held: boolean) => void}
 */
export function hold(held) {
  isHeld = held;
}

/** Shows each change, from now on. @type {() => void} */
export function watch() {
  const socket = new WebSocket(new URL("changes", location.href).href.replace(/^http/, "ws"));
  socket.onopen = () => { element("offline").hidden = true; };
  socket.onmessage = async () => {
    await whenWanted();
    queue = queue.then(refresh).catch(reportError);
    await queue;
    await sleep(pause());
    if (socket.readyState === WebSocket.OPEN) socket.send("next");
  };
  socket.onclose = () => {
    element("offline").hidden = false;
    setTimeout(watch, RECONNECT_AFTER);
  };
}

/** @type {() => Promise<void>} */
async function whenWanted() {
  while (isHeld || (document.hidden && state.project)) await sleep(PAUSES.least);
}

/** @type {() => number} */
function pause() {
  const running = state.status?.running;
  if (!running) return 0;
  return Math.min(PAUSES.most, PAUSES.least + PAUSES.perSecond * running.elapsed + PAUSES.perPart * state.layout.placed);
}

/** @type {(milliseconds: number) => Promise<void>} */
function sleep(milliseconds) {
  return new Promise((resolve) => { setTimeout(resolve, milliseconds); });
}

/** @type {() => Promise<void>} */
async function refresh() {
  const known = `project=${state.project?.revision ?? 0}&pictures=${state.project?.serial ?? 0}&layout=${state.layout?.revision ?? 0}`;
  /** @type {News} */
  const news = await (await request(`state?${known}`)).json();
  while (isHeld) await sleep(PAUSES.least / 10);
  const wasRunning = Boolean(state.status?.running);
  state.project = news.project ?? state.project;
  state.layout = news.layout ?? state.layout;
  state.status = news.status;
  keepPictures(news.pictures ?? []);
  if (news.project || news.layout) state.details = null;
  announce("status", news.project ? "project" : "status", news.layout ? "layout" : "status");
  if (!news.status.running && (wasRunning || news.project || news.layout)) wantDetails();
}

let isAskingForDetails = false;

/** They may take seconds, so they wait for no other request, and only one is under way. @type {() => Promise<void>} */
async function wantDetails() {
  if (isAskingForDetails || state.status.running || !canExport()) return;
  isAskingForDetails = true;
  const { project, layout } = state;
  // A failure means that the layout has changed, which is seen below.
  const details = await request("details").then((response) => response.json(), () => null);
  isAskingForDetails = false;
  if (project !== state.project || layout !== state.layout) return wantDetails();
  state.details = details;
  announce("details");
}
