import { List, icon, make, setText } from "../dom.js";
import { sentence } from "../words.js";

/** @typedef {{level: Notice["level"], text: string, show?: () => void}} Line */

/**
 * A list of warnings and errors, each with a button that leads to its place.
 * @type {(parent: HTMLElement) => List<Line>}
 */
export function noticeList(parent) {
  return new List(parent, (/** @type {Line} */ line) => line.text, () => {
    const words = make("span");
    const show = make("button", {}, "Show");
    const item = make("li", {}, icon("warning"), words, show);
    return {
      element: item,
      update(line) {
        item.className = `notice ${line.level}`;
        setText(words, sentence(line.text));
        show.hidden = !line.show;
        show.onclick = line.show ?? null;
      },
    };
  });
}
