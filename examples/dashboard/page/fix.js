// What the side panel says of one fix.
import { element } from './dom.js';
import { areaColor } from './style.js';
import {
  chance,
  distance,
  faultName,
  methodName,
  moment,
  number,
  shapeName,
  speed,
} from './words.js';

/**
 * @typedef {import('../server/call.js').Fix} Fix
 * @typedef {import('./style.js').Overview} Overview
 */

/** @param {Fix} fix */
function confidenceOf({ fields: { uncertainty, confidence }, statesConfidence }) {
  if (uncertainty === null) return null;
  if (confidence === null) return 'The sender does not know, or it could not be read';
  const claim = `${number(confidence, 1)}% that the shape holds the caller`;
  return statesConfidence ? claim : `${claim} (the default: none is stated)`;
}

/** @param {Fix} fix */
function factsOf(fix) {
  const {
    kind,
    longitude,
    latitude,
    altitude,
    uncertainty,
    vertical_uncertainty: vertical,
    ...fields
  } = fix.fields;
  const heading = fields.heading === null ? '' : `, heading ${number(fields.heading)}°`;
  const facts = {
    Measured: fields.measured_at && moment(fields.measured_at),
    Sender: fix.sender,
    'Located by': fields.method && methodName(fields.method),
    Address: fields.address,
    Shape: kind ? shapeName(kind) : 'None, so it is not on the map',
    Centre:
      latitude !== null &&
      longitude !== null &&
      `${Math.abs(latitude).toFixed(5)}° ${latitude < 0 ? 'S' : 'N'}, ` +
        `${Math.abs(longitude).toFixed(5)}° ${longitude < 0 ? 'W' : 'E'}`,
    Within: uncertainty !== null && `${distance(uncertainty)} of the centre`,
    Height:
      altitude !== null &&
      `${distance(altitude)}${vertical === null ? '' : ` ± ${distance(vertical)}`} by GPS’s zero, not sea level`,
    Confidence: confidenceOf(fix),
    Speed: fields.speed !== null && `${speed(fields.speed)}${heading}`,
  };
  const rows = Object.entries(facts).flatMap(([name, fact]) =>
    fact ? [element('dt', name), element('dd', fact)] : [],
  );
  return element('dl', ...rows);
}

/** @type {(name: string, share: number?, color: string, isRouted: boolean) => HTMLElement} */
function shareRow(name, share, color, isRouted) {
  const bar = element('div.bar');
  bar.style.setProperty('--color', color);
  bar.style.setProperty('--share', `${100 * (share ?? 0)}%`);
  const label = element('span', name, isRouted && element('mark', 'call went here'));
  return element(
    'li',
    label,
    element('b', share === null ? 'outside the shape' : chance(share)),
    bar,
  );
}

/** @type {(fix: Fix, routedTo: string?, overview: Overview) => HTMLElement[]} */
function areasOf({ fields, areas, inAnyArea }, routedTo, overview) {
  if (overview.areas.length === 0 || fields.kind === null) return [];
  if (fields.kind === 'point') {
    const names = areas.map(({ name }) => name).join(' and ');
    return [
      element('h4', 'Area'),
      element('p', `The point is in ${names || 'none of the areas'}.`),
    ];
  }
  const isListed = routedTo === null || areas.some(({ name }) => name === routedTo);
  const rows = [...areas, ...(isListed ? [] : [{ name: routedTo, share: null }])].map(
    ({ name, share }) => shareRow(name, share, areaColor(overview, name), name === routedTo),
  );
  const isChance = fields.confidence !== null;
  const rest = 1 - inAnyArea;
  const elsewhere = isChance ? 'In no area, or outside the shape' : 'In no area';
  return [
    element('h4', isChance ? 'Chance that the caller was in' : 'Part of the shape that is in'),
    element('ul.areas', ...rows, rest >= 0.005 && shareRow(elsewhere, rest, '#8794a1', false)),
  ];
}

/** @type {(title: string, text: string) => HTMLElement} */
export function documentOf(title, text) {
  const shown = element('pre', text);
  shown.tabIndex = 0;
  return element('details', element('summary', title), shown);
}

/** @type {(fix: Fix, routedTo: string?, overview: Overview) => HTMLElement[]} */
export const describeFix = (fix, routedTo, overview) => [
  factsOf(fix),
  ...fix.warnings.map(({ code, message }) =>
    element('p.warning', element('b', `Warning: ${faultName(code)}. `), message),
  ),
  ...areasOf(fix, routedTo, overview),
  documentOf(fix.isAsReceived ? 'XML as received' : 'XML as stored', fix.xml),
];
