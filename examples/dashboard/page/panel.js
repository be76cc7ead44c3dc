// The side panel. A location's text comes from its sender, so it is only ever added as text nodes.
import { PSAP_COLORS } from './layers.js';

/**
 * @typedef {{id: number, name: string, routed: boolean, probability: number?}} Psap
 * @typedef {{kind: string?, method: string?, address: string?, uncertainty: number?,
 *   vertical_uncertainty: number?, confidence: number?}} Fields
 * @typedef {{id: number, received: number, sender: string}} Call
 * @typedef {Call & {document: string, fields: Fields, faults: string[], psaps: Psap[]}} Details
 */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} seconds since 1970 */
export const timeOfDay = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 19);

/** @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @type {(value: number?, unit: string) => string?} */
const amount = (value, unit) => (value === null ? null : `${Math.round(value)}${unit}`);

/** @param {Details} call */
function factRows({ received, sender, fields }) {
  return Object.entries({
    Received: `${timeOfDay(received)} UTC`,
    Sender: sender,
    Method: fields.method,
    Address: fields.address,
    Shape: fields.kind,
    Uncertainty: amount(fields.uncertainty, ' m'),
    Vertically: amount(fields.vertical_uncertainty, ' m'),
    Confidence: amount(fields.confidence, '%'),
  }).flatMap(([name, value]) => (value ? [element('dt', name), element('dd', value)] : []));
}

/** @param {Psap} psap */
function psapRow({ id, name, routed, probability }) {
  const share = amount(probability === null ? null : probability * 100, '%');
  const bar = element('div');
  bar.className = 'bar';
  bar.style.setProperty('--color', PSAP_COLORS[id % PSAP_COLORS.length]);
  bar.style.setProperty('--share', share ?? '0%');
  const label = element('span', name, routed ? element('mark', 'routed here') : '');
  return element('li', label, element('b', share ?? 'unknown'), bar);
}

/** @param {Details} call */
export function showDetails(call) {
  byId('title').textContent = `Call ${call.id}`;
  byId('facts').replaceChildren(...factRows(call));
  byId('faults').replaceChildren(...call.faults.map((fault) => element('li', fault)));
  byId('psaps').replaceChildren(...call.psaps.map(psapRow));
  byId('document').textContent = call.document;
  byId('hint').hidden = true;
  byId('call').hidden = false;
}

/** @type {(calls: (Call & {summary: string})[], choose: (id: number) => void) => void} */
export function showLatest(calls, choose) {
  const rows = calls.map(({ id, received, sender, summary }) => {
    const cells = [timeOfDay(received), sender, summary].map((text) => element('span', text));
    const button = element('button', ...cells);
    button.addEventListener('click', () => choose(id));
    return element('li', button);
  });
  byId('latest').replaceChildren(...rows);
}
