// The map itself, and the cells and tiles that it has in view.
import { LngLat, Map, MercatorCoordinate, NavigationControl, ScaleControl } from '/maplibre-gl.mjs';
import { element } from './dom.js';
import { setProblem } from './requests.js';
import { collection, markerImage, styleFor } from './style.js';

/** @typedef {import('../server/grid.js').Grid} Grid */

const WORLD = [-170, -55, 180, 70];
const MERCATOR_LIMIT = 85;
const FITTING = { padding: 50, maxZoom: 17, animate: false };

/** @type {(box: number[]) => [number, number, number, number]} */
function onMap([west, south, east, north]) {
  /** @type {(latitude: number) => number} */
  const clamped = (latitude) => Math.max(-MERCATOR_LIMIT, Math.min(latitude, MERCATOR_LIMIT));
  const middle = (west + east) / 2;
  return [
    Math.max(west, middle - 180),
    clamped(south),
    Math.min(east, middle + 180),
    clamped(north),
  ];
}

/** @type {(credit: string) => import('/maplibre-gl.mjs').IControl} */
function creditControl(credit) {
  // MapLibre's own control would read the text as HTML.
  const note = element('div.maplibregl-ctrl maplibregl-ctrl-attrib', credit);
  return { onAdd: () => note, onRemove: () => note.remove() };
}

/** @param {import('./style.js').Overview} overview */
export function createMap(overview) {
  const map = new Map({
    container: 'map',
    style: styleFor(overview),
    // The address bar's own view comes before these bounds.
    hash: 'map',
    bounds: onMap(overview.bounds ?? overview.areas[0]?.bounds ?? WORLD),
    fitBoundsOptions: { ...FITTING, maxZoom: 15 },
    maxZoom: 20,
    maxPitch: 0,
    dragRotate: false,
    attributionControl: false,
    fadeDuration: 0,
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false }));
  map.addControl(new ScaleControl());
  if (overview.basemap?.credit)
    map.addControl(creditControl(overview.basemap.credit), 'bottom-right');
  map.once('style.load', () => {
    map.addImage('arrow', markerImage('M24 5 39 42 24 33 9 42Z'), { pixelRatio: 2 });
    map.addImage('dot', markerImage('M14 24a10 10 0 1 0 20 0a10 10 0 1 0-20 0'), { pixelRatio: 2 });
  });
  map.on('movestart', () => setProblem('map', null));
  map.on('error', async ({ error }) => {
    const { body, message } = /** @type {{body?: Blob, message: string}} */ (error);
    setProblem('map', (await body?.text()) || message);
  });
  return map;
}

/** @type {(map: Map, source: string, features: GeoJSON.Feature[]) => void} */
export function drawFeatures(map, source, features) {
  /** @type {import('/maplibre-gl.mjs').GeoJSONSource} */ (map.getSource(source)).setData(
    collection(features),
  );
}

/** @type {(map: Map, point: {longitude: number, latitude: number}) => boolean} */
export const isInView = (map, { longitude, latitude }) =>
  map.getBounds().contains([longitude, latitude]);

/**
 * Moves the map to hold circles, the short way round from the first.
 * @type {(map: Map, circles: {longitude: number, latitude: number, radius: number?}[]) => void}
 */
export function showCircles(map, circles) {
  if (circles.length === 0) return;
  const boxes = circles.map(({ longitude, latitude, radius }) => {
    const x = longitude + 360 * Math.round((circles[0].longitude - longitude) / 360);
    const rise = (1.3 * (radius ?? 0)) / 111_000;
    const run = rise / Math.max(Math.cos((latitude * Math.PI) / 180), 0.01);
    return [x - run, latitude - rise, x + run, latitude + rise];
  });
  const sides = [Math.min, Math.min, Math.max, Math.max];
  map.fitBounds(onMap(sides.map((side, at) => side(...boxes.map((box) => box[at])))), FITTING);
}

/**
 * The cells of one zoom that the map has in view. Its `x` counts on from the copy of the world
 * that is shown, so it can be negative.
 * @type {(map: Map, zoom: number) => Grid}
 */
export function gridInView(map, zoom) {
  const cells = 2 ** zoom;
  const bounds = map.getBounds();
  const topLeft = MercatorCoordinate.fromLngLat(bounds.getNorthWest());
  const bottomRight = MercatorCoordinate.fromLngLat(bounds.getSouthEast());
  const x = Math.floor(topLeft.x * cells);
  const y = Math.max(Math.floor(topLeft.y * cells), 0);
  const width = Math.min(Math.floor(bottomRight.x * cells) + 1 - x, cells);
  const height = Math.min(Math.floor(bottomRight.y * cells) + 1, cells) - y;
  return { zoom, x: width === cells ? 0 : x, y, width, height };
}

/** @type {(grid: Grid) => Grid} as the server counts its columns */
export const wrapped = (grid) => ({ ...grid, x: grid.x & (2 ** grid.zoom - 1) });

/** @type {(grid: Grid, column: number, row: number) => LngLat} */
export const cornerOf = ({ zoom, x, y }, column, row) =>
  LngLat.convert(
    new MercatorCoordinate((x + column) / 2 ** zoom, (y + row) / 2 ** zoom).toLngLat(),
  );
