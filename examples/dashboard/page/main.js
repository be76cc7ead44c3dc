// Joins the map, the slider and the panel to the server.
import { Map as MapLibre, NavigationControl, ScaleControl } from '/maplibre-gl.mjs';
import { arrowImage, style } from './layers.js';
import { byId, showDetails, showLatest, timeOfDay } from './panel.js';

const FRAME_MILLISECONDS = 100;
const SECONDS_A_FRAME = 2;
const CLICK_PIXELS = 5;

const slider = /** @type {HTMLInputElement} */ (byId('slider'));
let playing = 0;
let updating = false;
let chosenCall = 0;

/** @param {{message: string}} error */
function showProblem({ message }) {
  byId('problem').textContent = message;
  byId('problem').hidden = false;
}
addEventListener('unhandledrejection', (event) => showProblem(event.reason));

/** @param {string} path */
async function get(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {number} id */
async function chooseCall(id) {
  chosenCall = id;
  map.setGlobalStateProperty('call', id);
  const details = await get(`/calls/${id}`);
  if (id === chosenCall) showDetails(details);
}

/** @param {number} time */
async function showTime(time) {
  const [units, calls] = await Promise.all([get(`/at/${time}/units`), get(`/at/${time}/calls`)]);
  /** @type {import('/maplibre-gl.mjs').GeoJSONSource} */ (map.getSource('units')).setData(units);
  map.setGlobalStateProperty('time', time);
  showLatest(calls, chooseCall);
  byId('clock').textContent = `${timeOfDay(time)} UTC`;
}

/** Asks for one time at once, and skips those that the slider passed meanwhile. */
async function followSlider() {
  if (updating) return;
  updating = true;
  const time = slider.valueAsNumber;
  await showTime(time).finally(() => (updating = false));
  if (time !== slider.valueAsNumber) followSlider();
}

function advance() {
  slider.value = slider.value === slider.max ? slider.min : `${slider.valueAsNumber + SECONDS_A_FRAME}`;
  followSlider();
}

function togglePlay() {
  clearInterval(playing);
  playing = playing ? 0 : window.setInterval(advance, FRAME_MILLISECONDS);
  byId('play').textContent = playing ? 'Pause' : 'Play';
}

/**
 * A centroid near the pointer wins, so that a small call inside a large one can be chosen.
 * @param {{x: number, y: number}} point
 * @returns {number | undefined}
 */
function callAt({ x, y }) {
  const [centroid] = map.queryRenderedFeatures(
    [[x - CLICK_PIXELS, y - CLICK_PIXELS], [x + CLICK_PIXELS, y + CLICK_PIXELS]],
    { layers: ['centroids'] },
  );
  const [footprint] = map.queryRenderedFeatures([x, y], { layers: ['footprints'] });
  return (centroid ?? footprint)?.properties.id;
}

const { bounds, first, last } = await get('/overview');
export const map = new MapLibre({
  container: 'map',
  style,
  bounds,
  fitBoundsOptions: { padding: { top: 56, bottom: 76, left: 16, right: 16 } },
  attributionControl: false,
  fadeDuration: 0,
});
map.addControl(new NavigationControl({ showCompass: false }));
map.addControl(new ScaleControl(), 'top-right');
map.on('error', (event) => showProblem(event.error));
await map.once('load');
map.addImage('arrow', arrowImage(), { pixelRatio: 2 });

map.on('mousemove', ({ point }) => (map.getCanvas().style.cursor = callAt(point) ? 'pointer' : ''));
map.on('click', ({ point }) => {
  const id = callAt(point);
  if (id) chooseCall(id);
});
byId('play').addEventListener('click', togglePlay);
slider.addEventListener('input', followSlider);
Object.assign(slider, { min: first, max: last, value: (first + last) / 2 });
await followSlider();
