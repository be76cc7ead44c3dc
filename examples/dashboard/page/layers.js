// How the map looks. With no `glyphs` in the style, MapLibre draws labels in the browser's fonts.

/** @typedef {import('/maplibre-gl.mjs').ExpressionSpecification} Expression */

export const PSAP_COLORS = ['#7a5cc6', '#1f8f7a', '#a87708', '#2f74c9'];
const INK = '#1d2b3a';
const WATER = '#bcd9e9';
const CALL = '#d9480f';
const HALO = { 'text-halo-color': '#fff', 'text-halo-width': 1.5 };
const FONT = ['Helvetica Neue', 'Arial'];
const BOLD_FONT = ['Helvetica Neue Bold', 'Arial'];
const SECONDS_SHOWN = 900;

/** @type {Expression} */
const psapColor = ['to-color', ['at', ['%', ['get', 'id'], PSAP_COLORS.length], ['literal', PSAP_COLORS]]];
/** @type {Expression} */
const isSelected = ['==', ['get', 'id'], ['global-state', 'call']];
/** @type {Expression} */
const age = ['-', ['global-state', 'time'], ['get', 'received']];
/** @type {Expression} */
const isShown = ['any', isSelected, ['all', ['>=', age, 0], ['<', age, SECONDS_SHOWN]]];

/** @type {(kind: string) => {source: string, 'source-layer': string, filter: Expression}} */
const district = (kind) => ({
  source: 'district',
  'source-layer': 'district',
  filter: ['==', ['get', 'kind'], kind],
});

/** @type {typeof district} */
const calls = (geometryType) => ({
  source: 'calls',
  'source-layer': 'calls',
  filter: ['all', ['==', ['geometry-type'], geometryType], isShown],
});

/** @type {(pixels: number) => Expression} */
const roadWidth = (pixels) => ['interpolate', ['exponential', 1.7], ['zoom'], 13, pixels, 18, pixels * 9];

/** @type {import('/maplibre-gl.mjs').StyleSpecification} */
export const style = {
  version: 8,
  state: { time: { default: 0 }, call: { default: 0 } },
  sources: {
    district: { type: 'vector', tiles: [`${location.origin}/tiles/district/{z}/{x}/{y}`], maxzoom: 16 },
    calls: { type: 'vector', tiles: [`${location.origin}/tiles/calls/{z}/{x}/{y}`], maxzoom: 18 },
    units: { type: 'geojson', data: { type: 'FeatureCollection', features: [] } },
  },
  layers: [
    { id: 'water', type: 'background', paint: { 'background-color': WATER } },
    { id: 'shallows', type: 'fill', ...district('shallows'),
      paint: { 'fill-color': '#fff', 'fill-opacity': 0.14 } },
    { id: 'land', type: 'fill', ...district('land'), paint: { 'fill-color': '#fbfaf6' } },
    { id: 'psaps', type: 'fill', ...district('psap'),
      paint: { 'fill-color': psapColor, 'fill-opacity': 0.13 } },
    { id: 'channel', type: 'fill', ...district('channel'), paint: { 'fill-color': WATER } },
    { id: 'parks', type: 'fill', ...district('park'), paint: { 'fill-color': '#c9e2bd' } },
    { id: 'lanes', type: 'line', ...district('lane'),
      paint: { 'line-color': '#fff', 'line-width': roadWidth(1.2) } },
    { id: 'kerbs', type: 'line', ...district('street'),
      paint: { 'line-color': '#c9c8c6', 'line-width': roadWidth(4.4) } },
    { id: 'streets', type: 'line', ...district('street'),
      paint: { 'line-color': '#fff', 'line-width': roadWidth(3.2) } },
    { id: 'boundaries', type: 'line', ...district('psap'), layout: { 'line-join': 'round' },
      paint: { 'line-color': psapColor, 'line-width': 1.5, 'line-offset': 1 } },
    { id: 'street names', type: 'symbol', ...district('street'),
      layout: { 'text-field': ['get', 'name'], 'text-font': FONT, 'text-size': 10.5,
        'symbol-placement': 'line', 'symbol-spacing': 480 },
      paint: { 'text-color': '#6c7682', ...HALO } },
    { id: 'footprints', type: 'fill', ...calls('Polygon'),
      paint: { 'fill-color': CALL, 'fill-opacity': ['case', isSelected, 0.45, 0.13] } },
    { id: 'outlines', type: 'line', ...calls('Polygon'), layout: { 'line-join': 'round' },
      paint: { 'line-color': ['case', isSelected, '#8f2a02', CALL],
        'line-width': ['case', isSelected, 2.5, 0.9] } },
    { id: 'centroids', type: 'circle', ...calls('Point'),
      paint: { 'circle-color': CALL, 'circle-radius': ['case', isSelected, 4.5, 2.2],
        'circle-stroke-color': '#fff', 'circle-stroke-width': ['case', isSelected, 2, 0] } },
    { id: 'psap names', type: 'symbol', ...district('psap label'),
      layout: { 'text-field': ['get', 'name'], 'text-font': BOLD_FONT, 'text-size': 14,
        'text-transform': 'uppercase', 'text-letter-spacing': 0.14 },
      paint: { 'text-color': psapColor, ...HALO } },
    { id: 'units', type: 'symbol', source: 'units',
      layout: { 'icon-image': 'arrow', 'icon-rotate': ['coalesce', ['get', 'heading'], 0],
        'icon-rotation-alignment': 'map', 'icon-allow-overlap': true, 'text-optional': true,
        'text-field': ['get', 'unit'], 'text-font': BOLD_FONT, 'text-size': 12,
        'text-variable-anchor': ['top', 'bottom', 'left', 'right'], 'text-radial-offset': 1.3 },
      paint: { 'text-color': INK, ...HALO } },
  ],
};

/** A vehicle that points north, at two pixels a point. */
export function arrowImage() {
  const size = 48;
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(size, size).getContext('2d')
  );
  const arrow = new Path2D('M24 5 39 42 24 33 9 42Z');
  Object.assign(context, { fillStyle: INK, strokeStyle: '#fff', lineWidth: 7, lineJoin: 'round' });
  context.stroke(arrow);
  context.fill(arrow);
  return context.getImageData(0, 0, size, size);
}
