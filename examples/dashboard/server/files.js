// The page and the libraries that it uses, read once. Nothing else on the disk can be asked for.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { gzipSync } from 'node:zlib';

const LIBRARIES = [
  'd3/dist/d3.min.js',
  'maplibre-gl/dist/maplibre-gl.css',
  'maplibre-gl/dist/maplibre-gl.mjs',
  'maplibre-gl/dist/maplibre-gl-shared.mjs',
  'maplibre-gl/dist/maplibre-gl-worker.mjs',
];

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
};

/** @returns {Map<string, import('./http.js').Reply>} by path */
export function loadFiles() {
  const folder = new URL('../', import.meta.url);
  const files = [
    ...readdirSync(new URL('page', folder)).map((name) => `page/${name}`),
    ...LIBRARIES.map((name) => `node_modules/${name}`),
  ];
  return new Map(
    files
      .filter((file) => extname(file) in MEDIA_TYPES)
      .map((file) => {
        const body = readFileSync(new URL(file, folder));
        const path = file === 'page/index.html' ? '/' : `/${basename(file)}`;
        return [path, { type: MEDIA_TYPES[extname(file)], body, gzipped: gzipSync(body) }];
      }),
  );
}
