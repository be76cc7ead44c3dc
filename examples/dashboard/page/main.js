// Starts each part of the page, and shows the view that is chosen.
import { choose, currentView, follow } from './address.js';
import { startCall } from './call.js';
import { byId, element } from './dom.js';
import { startFilters } from './filters.js';
import { startLocations } from './locations.js';
import { createMap } from './map.js';
import { startReplay } from './replay.js';
import { startReport } from './report.js';
import { ask, setProblem } from './requests.js';
import { startSummary } from './summary.js';

/** @type {import('/maplibre-gl.mjs').Map | undefined} */
export let map;

/** @type {NodeListOf<HTMLElement>} */
const tabs = document.querySelectorAll('[data-view]');

function showView() {
  const view = currentView();
  const wasMapHidden = byId('map-view').hidden;
  for (const tab of tabs) {
    if (tab.dataset.view === view) tab.setAttribute('aria-current', 'page');
    else tab.removeAttribute('aria-current');
  }
  for (const part of document.querySelectorAll('#map-view, aside')) {
    part.toggleAttribute('hidden', view === 'report');
  }
  for (const part of document.querySelectorAll('.not-in-replay select')) {
    part.toggleAttribute('disabled', view === 'replay');
  }
  byId('report').hidden = view !== 'report';
  byId('replay').hidden = view !== 'replay';
  if (wasMapHidden) map?.resize();
}

/** @param {import('./style.js').Overview} overview */
function startMap(overview) {
  map = createMap(overview);
  const styled = map.once('style.load');
  startLocations(map, styled);
  startCall(map, styled, overview);
  startReplay(map, styled);
}

/** @type {import('./style.js').Overview | null} */
const overview = await ask('overview', 'overview');
if (overview) {
  document.title = `${overview.table} · pidflo`;
  byId('table').textContent = overview.table;
  byId('notices').replaceChildren(...overview.notices.map((notice) => element('li', notice)));
  startFilters(overview);
  startSummary(overview);
  startReport(overview);
  try {
    startMap(overview);
  } catch (error) {
    console.error(error);
    setProblem(
      'start',
      'The map needs WebGL, which this browser does not offer. The report works without it.',
    );
  }
  for (const tab of tabs)
    tab.addEventListener('click', () => choose({ view: tab.dataset.view ?? null }));
  follow(['view'], showView);
}
