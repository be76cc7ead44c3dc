// A location's text comes from its sender, so it is only ever added to the page as text nodes.

/** @typedef {Node | string | null | undefined | false} Child */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of an input or a select */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @param {string} name a tag, or a tag and a class as in `p.note`
 * @param {Child[]} children
 */
export function element(name, ...children) {
  const [tag, className] = name.split('.');
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.flatMap((child) => (child ? [child] : [])));
  return made;
}

/** @type {(action: () => void, ...children: Child[]) => HTMLElement} */
export function button(action, ...children) {
  const made = element('button', ...children);
  made.setAttribute('type', 'button');
  made.addEventListener('click', action);
  return made;
}
