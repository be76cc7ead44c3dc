// How the map looks. With no `glyphs` in the style, MapLibre draws labels in the browser's fonts.

/**
 * @typedef {import('/maplibre-gl.mjs').ExpressionSpecification} Expression
 * @typedef {import('/maplibre-gl.mjs').LayerSpecification} Layer
 * @typedef {import('/maplibre-gl.mjs').SourceSpecification} Source
 * @typedef {import('../server/overview.js').Overview & {basemap?: {credit: string}}} Overview
 */

export const FOOTPRINT_ZOOM = 14;
export const DEEPEST_TILES = 18;

const AREA_COLORS = ['#7a5cc6', '#1f8f7a', '#a87708', '#2f74c9', '#b04a8f', '#5d8a1f'];
const INK = '#1d2b3a';
const LAND = '#f6f5f0';
const WATER = '#bcd9e9';
const CALL = '#d9480f';
const CHOSEN = '#7d2300';
const HALO = { 'text-halo-color': '#fff', 'text-halo-width': 1.5 };
const FONT = ['Helvetica Neue', 'Arial'];
const BOLD_FONT = ['Helvetica Neue Bold', 'Arial'];

/** @type {(features?: GeoJSON.Feature[]) => GeoJSON.FeatureCollection} */
export const collection = (features = []) => ({ type: 'FeatureCollection', features });

/** @type {(geometry: GeoJSON.Geometry, properties: object) => GeoJSON.Feature} */
export const feature = (geometry, properties) => ({ type: 'Feature', geometry, properties });

/** @type {(layer: string) => string} */
export const tileAddress = (layer) => `${location.origin}/tiles/${layer}/{z}/{x}/{y}`;

/** @type {(overview: Overview, name: string) => string} */
export const areaColor = ({ areas }, name) =>
  AREA_COLORS[areas.findIndex((area) => area.name === name) % AREA_COLORS.length] ?? '#8794a1';

/** @type {(from: number, start: number, to: number, end: number) => Expression} */
const byZoom = (from, start, to, end) => [
  'interpolate',
  ['linear'],
  ['zoom'],
  from,
  start,
  to,
  end,
];

/** @type {(type: 'Point' | 'Polygon') => Expression} */
const isA = (type) => ['==', ['geometry-type'], type];

/** @type {(source: string, layer: string) => (kind: string) => {source: string, filter: Expression}} */
const kindsIn = (source, layer) => (kind) => ({
  source,
  'source-layer': layer,
  filter: ['==', ['get', 'kind'], kind],
});

/**
 * The outline is right to a kilometre or so. It fades before it could put a caller in the sea.
 * @returns {Layer[]}
 */
function outlineLayers() {
  const outline = kindsIn('outline', 'outline');
  /** @type {(kind: string, minzoom: number, color: string, width: number) => Layer} */
  const border = (kind, minzoom, color, width) => ({
    id: `${kind} borders`,
    type: 'line',
    ...outline(kind),
    minzoom,
    maxzoom: 12,
    paint: { 'line-color': color, 'line-width': width, 'line-opacity': byZoom(10.5, 1, 12, 0) },
  });
  return [
    {
      id: 'sea',
      type: 'background',
      paint: { 'background-color': ['interpolate', ['linear'], ['zoom'], 10.5, WATER, 12, LAND] },
    },
    {
      id: 'countries',
      type: 'fill',
      ...outline('land'),
      maxzoom: 12,
      paint: { 'fill-color': LAND },
    },
    border('county', 5, '#d3d1c8', 0.8),
    border('state', 2, '#b5b3ab', 1),
    border('country', 0, '#9b9992', 1.1),
  ];
}

/** @returns {Layer[]} */
function sceneryLayers() {
  const scenery = kindsIn('scenery', 'features');
  /** @type {(kind: string, color: string) => Layer} */
  const fill = (kind, color) => ({
    id: kind,
    type: 'fill',
    ...scenery(kind),
    paint: { 'fill-color': color },
  });
  /** @type {(id: string, kind: string, color: string, pixels: number) => Layer} */
  const road = (id, kind, color, pixels) => ({
    id,
    type: 'line',
    ...scenery(kind),
    minzoom: 11,
    paint: {
      'line-color': color,
      'line-width': ['interpolate', ['exponential', 1.7], ['zoom'], 11, pixels / 3, 18, pixels * 9],
    },
  });
  return [
    fill('water', WATER),
    fill('shallows', '#ffffff24'),
    fill('land', LAND),
    fill('channel', WATER),
    fill('park', '#cfe4c4'),
    road('lanes', 'lane', '#fff', 1.2),
    road('kerbs', 'street', '#cfcecb', 4.4),
    road('streets', 'street', '#fff', 3.2),
    {
      id: 'street names',
      type: 'symbol',
      ...scenery('street'),
      minzoom: FOOTPRINT_ZOOM,
      layout: {
        'text-field': ['get', 'name'],
        'text-font': FONT,
        'text-size': 10.5,
        'symbol-placement': 'line',
        'symbol-spacing': 480,
      },
      paint: { 'text-color': '#6c7682', ...HALO },
    },
  ];
}

/** @type {(overview: Overview) => Layer[]} */
function areaLayers(overview) {
  const colors = Object.fromEntries(
    overview.areas.map(({ name }) => [name, areaColor(overview, name)]),
  );
  /** @type {Expression} */
  const color = ['to-color', ['get', ['get', 'name'], ['literal', colors]], INK];
  return [
    {
      id: 'boundaries',
      type: 'line',
      source: 'areas',
      'source-layer': 'features',
      layout: { 'line-join': 'round' },
      paint: {
        'line-color': color,
        'line-width': byZoom(8, 1, 15, 2.5),
        'line-offset': byZoom(8, 0.5, 15, 1.3),
      },
    },
    {
      id: 'area names',
      type: 'symbol',
      source: 'area names',
      layout: { 'text-field': ['get', 'name'], 'text-font': BOLD_FONT, 'text-size': 13 },
      paint: { 'text-color': color, ...HALO },
    },
  ];
}

/**
 * Wide shapes are not filled, or a few of them would hide all the others.
 * @returns {Layer[]}
 */
export function footprintLayers() {
  const locations = { source: 'locations', 'source-layer': 'locations', minzoom: FOOTPRINT_ZOOM };
  /** @type {Expression} */
  const isSmall = ['<', ['get', 'radius'], 150];
  return [
    {
      id: 'footprints',
      type: 'fill',
      ...locations,
      filter: ['all', isA('Polygon'), isSmall],
      paint: { 'fill-color': CALL, 'fill-opacity': 0.08 },
    },
    {
      id: 'outlines',
      type: 'line',
      ...locations,
      filter: isA('Polygon'),
      paint: {
        'line-color': CALL,
        'line-width': 0.8,
        'line-opacity': ['case', isSmall, 0.55, 0.2],
      },
    },
    {
      id: 'centres',
      type: 'circle',
      ...locations,
      filter: isA('Point'),
      paint: { 'circle-color': CALL, 'circle-radius': byZoom(14, 2, 18, 3.5) },
    },
  ];
}

/** @returns {Layer[]} */
function callLayers() {
  /** @type {(chosen: number, other: number) => Expression} */
  const ifChosen = (chosen, other) => ['case', ['get', 'isChosen'], chosen, other];
  return [
    {
      id: 'fix shapes',
      type: 'fill',
      source: 'call',
      filter: isA('Polygon'),
      paint: { 'fill-color': CHOSEN, 'fill-opacity': ifChosen(0.3, 0.08) },
    },
    {
      id: 'fix outlines',
      type: 'line',
      source: 'call',
      filter: isA('Polygon'),
      layout: { 'line-join': 'round' },
      paint: { 'line-color': CHOSEN, 'line-width': ifChosen(2.5, 1.5) },
    },
    {
      id: 'fix centres',
      type: 'circle',
      source: 'call',
      filter: isA('Point'),
      paint: {
        'circle-color': CHOSEN,
        'circle-radius': 4,
        'circle-stroke-color': '#fff',
        'circle-stroke-width': 1.5,
      },
    },
    {
      id: 'fix numbers',
      type: 'symbol',
      source: 'call',
      filter: isA('Point'),
      layout: {
        'text-field': ['get', 'label'],
        'text-font': BOLD_FONT,
        'text-size': 13,
        'text-variable-anchor': ['bottom', 'top', 'left', 'right'],
        'text-radial-offset': 0.7,
      },
      paint: { 'text-color': CHOSEN, ...HALO },
    },
  ];
}

/** @returns {Layer[]} */
const unitLayers = () => [
  {
    id: 'regions',
    type: 'fill',
    source: 'units',
    filter: isA('Polygon'),
    paint: { 'fill-color': INK, 'fill-opacity': 0.12 },
  },
  {
    id: 'region outlines',
    type: 'line',
    source: 'units',
    filter: isA('Polygon'),
    paint: { 'line-color': INK, 'line-width': 1 },
  },
  {
    id: 'units',
    type: 'symbol',
    source: 'units',
    filter: ['has', 'name'],
    layout: {
      'icon-image': ['get', 'icon'],
      'icon-rotate': ['get', 'heading'],
      'icon-rotation-alignment': 'map',
      'icon-allow-overlap': true,
      'text-optional': true,
      'text-field': ['get', 'name'],
      'text-font': BOLD_FONT,
      'text-size': 12,
      'text-variable-anchor': ['top', 'bottom', 'left', 'right'],
      'text-radial-offset': 1.3,
    },
    paint: { 'text-color': INK, ...HALO },
  },
];

/**
 * The heat map and the footprints are added later, under the layer `locations`.
 * @type {(overview: Overview) => import('/maplibre-gl.mjs').StyleSpecification}
 */
export function styleFor(overview) {
  const names = overview.areas.map(({ name, label }) =>
    feature({ type: 'Point', coordinates: label }, { name }),
  );
  /** @type {Layer[]} */
  const basemap = overview.basemap ? [{ id: 'basemap', type: 'raster', source: 'basemap' }] : [];
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      outline: { type: 'vector', tiles: [tileAddress('outline')], maxzoom: 8 },
      basemap: { type: 'raster', tiles: [tileAddress('basemap')], tileSize: 256, maxzoom: 19 },
      scenery: { type: 'vector', tiles: [tileAddress('scenery')], maxzoom: 16 },
      areas: { type: 'vector', tiles: [tileAddress('areas')], maxzoom: 16 },
      'area names': { type: 'geojson', data: collection(names) },
      call: { type: 'geojson', data: collection(), tolerance: 0 },
      units: { type: 'geojson', data: collection(), tolerance: 0 },
    },
    layers: [
      ...outlineLayers(),
      ...basemap,
      ...(overview.hasScenery ? sceneryLayers() : []),
      { id: 'locations', type: 'background', layout: { visibility: 'none' } },
      ...(overview.areas.length ? areaLayers(overview) : []),
      ...callLayers(),
      ...unitLayers(),
    ],
  };
}

/**
 * A unit's marker, at two pixels a point.
 * @param {string} outline an SVG path in a square of 48
 */
export function markerImage(outline) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(48, 48).getContext('2d', { willReadFrequently: true })
  );
  Object.assign(context, { fillStyle: INK, strokeStyle: '#fff', lineWidth: 7, lineJoin: 'round' });
  context.stroke(new Path2D(outline));
  context.fill(new Path2D(outline));
  return context.getImageData(0, 0, 48, 48);
}
