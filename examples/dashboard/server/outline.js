// Land and borders as vector tiles, so that the map needs no other host. Countries are Natural
// Earth's, and the states and counties of the USA are its Census Bureau's. Both are public domain.
import { createRequire } from 'node:module';
import { GeoJSONVT } from '@maplibre/geojson-vt';
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import { feature, mesh } from 'topojson-client';

/** @typedef {GeoJSON.Position[]} Line */

export const OUTLINE_ZOOM = 8;

/**
 * The atlases draw on a sphere, where an edge may step across the antimeridian. On a flat map it
 * has to run on past it instead.
 * @type {(line: Line) => Line}
 */
function unwrapped(line) {
  let previous = line[0][0];
  return line.map(([longitude, latitude]) => {
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    return [previous, latitude];
  });
}

/**
 * Antarctica's coast goes once around the world, and is closed through the pole.
 * @type {(ring: Line) => Line}
 */
function flatRing(ring) {
  const flat = unwrapped(ring);
  const [first, last] = [flat[0], flat[flat.length - 1]];
  return Math.abs(first[0] - last[0]) < 180
    ? flat
    : [...flat, [last[0], -90], [first[0], -90], first];
}

/** @type {(kind: string, geometry: GeoJSON.Geometry) => GeoJSON.Feature} */
const featureOf = (kind, geometry) => ({ type: 'Feature', properties: { kind }, geometry });

/** @type {(kind: string, atlas: any, object: string) => GeoJSON.Feature[]} */
const bordersOf = (kind, atlas, object) =>
  mesh(atlas, atlas.objects[object], (a, b) => a !== b).coordinates.map((line) =>
    featureOf(kind, { type: 'LineString', coordinates: unwrapped(line) }),
  );

/** @type {(atlas: any) => GeoJSON.Feature[]} */
function landOf(atlas) {
  /** @type {GeoJSON.Feature<GeoJSON.Polygon | GeoJSON.MultiPolygon>[]} */
  const countries = /** @type {any} */ (feature(atlas, atlas.objects.countries)).features;
  return countries
    .flatMap(({ geometry }) =>
      geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
    )
    .map((rings) => featureOf('land', { type: 'Polygon', coordinates: rings.map(flatRing) }));
}

/** @returns {(tile: import('./tiles.js').Tile) => Buffer} */
export function loadOutline() {
  const require = createRequire(import.meta.url);
  const world = require('world-atlas/countries-10m.json');
  const usa = require('us-atlas/counties-10m.json');
  const features = [
    ...landOf(world),
    ...bordersOf('country', world, 'countries'),
    ...bordersOf('state', usa, 'states'),
    ...bordersOf('county', usa, 'counties'),
  ];
  const index = new GeoJSONVT(
    { type: 'FeatureCollection', features },
    { maxZoom: OUTLINE_ZOOM, indexMaxZoom: 2, tolerance: 5 },
  );
  return ({ zoom, x, y }) => {
    const tile = index.getTile(zoom, x, y);
    return Buffer.from(tile ? fromGeojsonVt({ outline: tile }, { version: 2, extent: 4096 }) : []);
  };
}
