for (const figure of document.querySelectorAll("figure")) {
  const svg = figure.querySelector("svg");
  if (!svg) continue;
  const whole = svg.getAttribute("viewBox") ?? "";
  const view = svg.viewBox.baseVal;
  const fullWidth = view.width;
  const reset = () => svg.setAttribute("viewBox", whole);
  /** @type {(event: MouseEvent) => DOMPoint} */
  const under = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
  /** @type {(factor: number, at?: {x: number, y: number}) => void} */
  const zoom = (factor, at = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) => {
    if (view.width * factor >= fullWidth) return reset();
    if (view.width * factor < fullWidth / 500) return;
    view.x = at.x - (at.x - view.x) * factor;
    view.y = at.y - (at.y - view.y) * factor;
    view.width *= factor;
    view.height *= factor;
  };
  const [closer, farther, fit] = figure.querySelectorAll("button");
  closer.onclick = () => zoom(1 / 1.6);
  farther.onclick = () => zoom(1.6);
  fit.onclick = reset;
  addEventListener("beforeprint", reset);
  svg.ondblclick = (event) => zoom(0.5, under(event));
  // The plain wheel scrolls the page until the sheet is zoomed.
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && view.width >= fullWidth) return;
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.25 : 0.8, under(event));
  }, { passive: false });
  /** @type {DOMPoint | null} */
  let held = null;
  svg.onpointerdown = (event) => { held = under(event); };
  svg.onpointerup = svg.onpointerleave = () => { held = null; };
  svg.onpointermove = (event) => {
    if (!held || view.width >= fullWidth) return;
    const at = under(event);
    view.x += held.x - at.x;
    view.y += held.y - at.y;
  };
}
