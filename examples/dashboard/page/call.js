// The chosen call, in the side panel and on the map.
import { choose, choices, chosen, currentView, follow } from './address.js';
import { button, byId, element, field } from './dom.js';
import { describeFix, documentOf } from './fix.js';
import { drawFeatures, isInView, showCircles } from './map.js';
import { abandon, ask } from './requests.js';
import { feature, FOOTPRINT_ZOOM } from './style.js';
import { counted, moment } from './words.js';

/**
 * @typedef {import('../server/call.js').Call} Call
 * @typedef {import('../server/call.js').Fix} Fix
 * @typedef {import('/maplibre-gl.mjs').Map} Map
 * @typedef {import('./style.js').Overview} Overview
 */

const CHOICES = ['location', 'call', 'answeredBy'];
// A link that says where the map is keeps it there. This is read before the map rewrites it.
const OPENED_AT_A_VIEW = location.hash.includes('map=');

/** @param {Fix[]} fixes */
const circlesOf = (fixes) =>
  fixes.flatMap(({ fields: { longitude, latitude, uncertainty } }) =>
    longitude === null || latitude === null ? [] : [{ longitude, latitude, radius: uncertainty }],
  );

/** @type {(map: Map, fixes: Fix[]) => void} */
function drawFixes(map, fixes) {
  const features = fixes.flatMap((fix, at) => {
    const [centre] = circlesOf([fix]);
    if (!fix.footprint) return [];
    const properties = { label: `Fix ${at + 1}`, isChosen: fix.key === chosen('location') };
    const coordinates = [centre.longitude, centre.latitude];
    return [
      feature(fix.footprint, properties),
      feature({ type: 'Point', coordinates }, properties),
    ];
  });
  drawFeatures(map, 'call', features);
}

/** @type {(map: Map, call: Call, overview: Overview) => void} */
function showPanel(map, { call, fixes, isCut, refusals, routedTo }, overview) {
  const fixItems = fixes.map((fix, at) => {
    const show = () => {
      showCircles(map, circlesOf([fix]));
      byId('map').scrollIntoView({ block: 'nearest' });
    };
    const title = element(
      'h3',
      `Fix ${at + 1} · ${moment(fix.time)}`,
      fix.footprint && button(show, 'Show'),
    );
    const item = element('li', title, ...describeFix(fix, routedTo, overview));
    if (fix.key === chosen('location')) item.setAttribute('aria-current', 'true');
    return item;
  });
  const refusalItems = refusals.map(({ time, error, document }) =>
    element(
      'li',
      element('h3', `Refused · ${moment(time)}`),
      element('p.refusal', error),
      document && documentOf('As received', document),
    ),
  );
  byId('call-title').textContent = call ? `Call ${call}` : 'A location that names no call';
  byId('call-summary').textContent = [
    isCut ? `The first ${fixes.length} of its fixes.` : `${counted(fixes.length, 'fix', 'fixes')}.`,
    routedTo && `It went to ${routedTo}.`,
  ]
    .filter(Boolean)
    .join(' ');
  byId('fixes').replaceChildren(...fixItems, ...refusalItems);
}

/** @type {(map: Map, fixes: Fix[]) => boolean} */
const isInSight = (map, fixes) =>
  map.getZoom() >= FOOTPRINT_ZOOM && circlesOf(fixes).every((circle) => isInView(map, circle));

/** @type {(map: Map, styled: Promise<unknown>, overview: Overview) => void} */
export function startCall(map, styled, overview) {
  /** @type {Element | null} */
  let opener = null;
  let keepsView = OPENED_AT_A_VIEW;

  async function update() {
    const mayMove = !keepsView;
    keepsView = false;
    const isChosen = currentView() === 'map' && (chosen('location') ?? chosen('call')) !== null;
    abandon('call');
    /** @type {Call | null | undefined} */
    const call = isChosen ? await ask('call', 'call', choices(CHOICES)) : null;
    if (call === undefined) return;
    const wasOpen = !byId('call').hidden;
    if (!wasOpen) opener = document.activeElement;
    byId('call').hidden = !call;
    byId('calls').hidden = Boolean(call) || currentView() !== 'map';
    if (call) {
      showPanel(map, call, overview);
      byId('call-title').focus();
      if (mayMove && !isInSight(map, call.fixes)) showCircles(map, circlesOf(call.fixes));
    } else if (wasOpen && opener instanceof HTMLElement) {
      opener.focus();
    }
    await styled;
    drawFixes(map, call?.fixes ?? []);
  }

  follow([...CHOICES, 'view'], update);
  const close = () => choose({ location: null, call: null });
  byId('back').addEventListener('click', close);
  byId('call').addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  byId('search').addEventListener('submit', (event) => {
    event.preventDefault();
    choose({ call: field('call-id').value.trim(), location: null });
  });
}
