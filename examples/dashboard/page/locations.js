// The locations on the map: a heat map from afar, and their own shapes close up.
import { choose, choices, currentView, FILTERS, follow } from './address.js';
import { byId } from './dom.js';
import { drawHeat, removeHeat } from './heat.js';
import { gridInView, wrapped } from './map.js';
import { abandon, ask, queryString } from './requests.js';
import { DEEPEST_TILES, FOOTPRINT_ZOOM, footprintLayers, tileAddress } from './style.js';
import { counted, number } from './words.js';

/** @typedef {import('/maplibre-gl.mjs').Map} Map */

// A tile is 512 pixels wide, so a cell this many zooms deeper is 8 to 16.
const CELL_ZOOMS = 6;
const CLICK_REACH = 8;

/** @param {Map} map */
const isClose = (map) => map.getZoom() >= FOOTPRINT_ZOOM;

/** @param {Map} map */
function removeFootprints(map) {
  if (!map.getSource('locations')) return;
  footprintLayers().forEach(({ id }) => map.removeLayer(id));
  map.removeSource('locations');
}

/** @type {(map: Map, oneIn: number) => void} */
function drawFootprints(map, oneIn) {
  const address = `${tileAddress('locations')}?${queryString(choices(FILTERS), { oneIn })}`;
  const source = /** @type {import('/maplibre-gl.mjs').VectorTileSource | undefined} */ (
    map.getSource('locations')
  );
  if (source?.tiles[0] === address) return;
  removeFootprints(map);
  map.addSource('locations', { type: 'vector', tiles: [address], maxzoom: DEEPEST_TILES });
  footprintLayers().forEach((layer) => map.addLayer(layer, 'locations'));
}

/**
 * Gives what to say of the sample.
 * @type {(map: Map, styled: Promise<unknown>) => Promise<string | undefined>}
 */
async function showHeat(map, styled) {
  const grid = gridInView(map, Math.max(Math.floor(map.getZoom()), 0) + CELL_ZOOMS);
  const heat = await ask('locations', 'heat', choices(FILTERS), wrapped(grid));
  if (!heat) return undefined;
  await styled;
  removeFootprints(map);
  drawHeat(map, grid, heat.values);
  return heat.oneIn > 1 ? `Estimated from a sample of 1 in ${number(heat.oneIn)}.` : '';
}

/** @type {typeof showHeat} */
async function showFootprints(map, styled) {
  const grid = gridInView(map, Math.min(Math.floor(map.getZoom()), DEEPEST_TILES));
  const density = await ask('locations', 'density', choices(FILTERS), wrapped(grid));
  if (!density) return undefined;
  await styled;
  removeHeat(map);
  drawFootprints(map, density.oneIn);
  if (density.oneIn === 1) return '';
  return (
    `A sample of 1 in ${number(density.oneIn)} of the ${counted(density.count, 'location')} around here. ` +
    'Zoom in or filter to see all.'
  );
}

/** @type {(map: Map, styled: Promise<unknown>) => Promise<void>} */
async function update(map, styled) {
  byId('unit-key').hidden = currentView() !== 'replay';
  byId('heat-key').hidden = currentView() !== 'map' || isClose(map);
  byId('shape-key').hidden = currentView() !== 'map' || !isClose(map);
  byId('sampled').hidden = currentView() !== 'map';
  if (currentView() !== 'map') {
    abandon('locations');
    await styled;
    removeHeat(map);
    removeFootprints(map);
    byId('legend').removeAttribute('aria-busy');
    return;
  }
  byId('legend').setAttribute('aria-busy', 'true');
  const sampled = await (isClose(map) ? showFootprints : showHeat)(map, styled);
  if (sampled === undefined) return;
  byId('sampled').textContent = sampled;
  byId('legend').removeAttribute('aria-busy');
}

/**
 * The location whose centre is nearest, or else the smallest shape under the pointer.
 * @type {(map: Map, point: import('/maplibre-gl.mjs').Point) => string | undefined}
 */
function locationAt(map, point) {
  if (!map.getLayer('centres')) return undefined;
  const { x, y } = point;
  const near = map.queryRenderedFeatures(
    [
      [x - CLICK_REACH, y - CLICK_REACH],
      [x + CLICK_REACH, y + CLICK_REACH],
    ],
    { layers: ['centres'] },
  );
  /** @type {(feature: any) => number} */
  const gap = ({ geometry }) => map.project(geometry.coordinates).dist(point);
  const under = map.queryRenderedFeatures(point, { layers: ['footprints', 'outlines'] });
  const [best] = [
    ...near.sort((a, b) => gap(a) - gap(b)),
    ...under.sort((a, b) => a.properties.radius - b.properties.radius),
  ];
  return best?.properties.key;
}

/** @type {(map: Map, styled: Promise<unknown>) => void} */
export function startLocations(map, styled) {
  follow([...FILTERS, 'view'], () => update(map, styled));
  map.on('movestart', () => abandon('locations'));
  map.on('moveend', () => update(map, styled));
  map.on('mousemove', ({ point }) => {
    map.getCanvas().style.cursor = locationAt(map, point) ? 'pointer' : '';
  });
  map.on('click', ({ point, lngLat }) => {
    if (currentView() !== 'map') return;
    const key = locationAt(map, point);
    if (key) choose({ location: key, call: null });
    if (!isClose(map))
      map.easeTo({ center: lngLat, zoom: Math.min(map.getZoom() + 3, FOOTPRINT_ZOOM + 1) });
  });
}
