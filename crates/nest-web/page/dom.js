// Making and finding elements. Strings only ever become text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

/** @type {(id: string) => HTMLElement} */
export const element = (id) => byId(id, HTMLElement);
/** @type {(id: string) => HTMLButtonElement} */
export const button = (id) => byId(id, HTMLButtonElement);
/** @type {(id: string) => HTMLInputElement} */
export const input = (id) => byId(id, HTMLInputElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<Omit<HTMLElementTagNameMap[K], "style">>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @type {(name: string) => SVGSVGElement} */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(namespace, "svg");
  picture.classList.add("icon");
  picture.ariaHidden = "true";
  picture.appendChild(document.createElementNS(namespace, "use")).setAttribute("href", `page/icons.svg#${name}`);
  return picture;
}

/**
 * Leaves the element alone if it has this text, so that nothing is painted or read out again.
 * @type {(target: HTMLElement, text: string) => void}
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @type {(target: HTMLButtonElement, iconName: string, text: string) => void} */
export function setFace(target, iconName, text) {
  if (target.dataset.face === iconName + text) return;
  target.dataset.face = iconName + text;
  target.replaceChildren(icon(iconName), text);
}

/** @type {(target: HTMLElement, words: string) => void} */
export function setName(target, words) {
  target.ariaLabel = words;
  target.title = words;
}

/**
 * The children of an element, one for each item of a list.
 * @template T
 */
export class List {
  /** @type {Map<string, Row<T>>} */
  #rows = new Map();

  /**
   * @param {HTMLElement} parent
   * @param {(item: T) => string} keyOf
   * @param {(item: T) => Row<T>} makeRow
   */
  constructor(parent, keyOf, makeRow) {
    this.parent = parent;
    this.keyOf = keyOf;
    this.makeRow = makeRow;
  }

  /** @param {T[]} items Of those with one key, the first is shown. */
  show(items) {
    const keys = new Set(items.map(this.keyOf));
    for (const [key, row] of this.#rows) {
      if (!keys.has(key) && this.#rows.delete(key)) row.element.remove();
    }
    let next = this.parent.firstElementChild;
    for (const item of items) {
      const key = this.keyOf(item);
      if (!keys.delete(key)) continue;
      const row = this.#rows.get(key) ?? this.makeRow(item);
      this.#rows.set(key, row);
      row.update(item);
      if (row.element === next) next = next.nextElementSibling;
      else this.parent.insertBefore(row.element, next);
    }
  }
}
