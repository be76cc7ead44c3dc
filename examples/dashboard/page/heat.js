// Paints the server's cells as one image over the map.
/* global d3 */
import { byId } from './dom.js';
import { cornerOf } from './map.js';
import { distance } from './words.js';

/**
 * @typedef {import('../server/grid.js').Grid} Grid
 * @typedef {import('/maplibre-gl.mjs').Map} Map
 */

// In cells. It evens out the grain of a sample, and makes a lone point large enough to see.
const BLUR_RADIUS = 0.5;

/** @type {(level: number) => d3.RGBColor} */
function colorOf(level) {
  const color = d3.rgb(d3.interpolateYlOrRd(0.2 + 0.8 * level));
  color.opacity = Math.min(0.6 + 0.25 * level, 4 * level);
  return color;
}

const LEVELS = d3.range(256).map((level) => colorOf(level / 255));

/** @type {(grid: Grid, values: number[], top: number) => ImageData} */
function imageOf({ width, height }, values, top) {
  const image = new ImageData(width, height);
  values.forEach((value, cell) => {
    // Towns have hundreds of times the calls of the land between them, which would not show.
    const { r, g, b, opacity } = LEVELS[Math.round(255 * Math.sqrt(Math.max(value, 0) / top))];
    image.data.set([r, g, b, 255 * opacity], 4 * cell);
  });
  return image;
}

/** @type {(grid: Grid, top: number) => void} */
function showKey(grid, top) {
  const middle = grid.height / 2;
  const side = cornerOf(grid, 0, middle).distanceTo(cornerOf(grid, 1, middle));
  const stops = d3.range(11).map((step) => colorOf(Math.sqrt(step / 10)));
  byId('cell-size').textContent = distance(Number(side.toPrecision(2)));
  byId('ramp').style.background = `linear-gradient(90deg, ${stops.join(', ')})`;
  byId('heat-top').textContent = top.toLocaleString(undefined, { maximumSignificantDigits: 2 });
}

/** @param {Map} map */
export function removeHeat(map) {
  if (map.getLayer('heat')) map.removeLayer('heat').removeSource('heat');
}

/** @type {(map: Map, grid: Grid, values: number[]) => void} */
export function drawHeat(map, grid, values) {
  const { width, height } = grid;
  d3.blur2({ data: values, width, height }, BLUR_RADIUS);
  const top = d3.max(values) || 1;
  const coordinates = /** @type {import('/maplibre-gl.mjs').Coordinates} */ (
    [
      [0, 0],
      [width, 0],
      [width, height],
      [0, height],
    ].map(([x, y]) => cornerOf(grid, x, y).toArray())
  );
  if (!map.getLayer('heat')) {
    map.addSource('heat', { type: 'image', coordinates });
    map.addLayer(
      { id: 'heat', type: 'raster', source: 'heat', paint: { 'raster-fade-duration': 0 } },
      'locations',
    );
  }
  const source = /** @type {import('/maplibre-gl.mjs').ImageSource} */ (map.getSource('heat'));
  source.updateImage({ image: imageOf(grid, values, top), coordinates });
  showKey(grid, top);
}
