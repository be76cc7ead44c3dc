// The user's own raster tiles. They pass through this server, so that the page talks to no other
// host, needs no CORS headers from it, and never sees a key in its address.
import { Problem } from './problem.js';

/**
 * @param {string} template with {z}, {x}, and {y} or, for rows counted from the south, {-y}
 * @returns {(tile: import('./tiles.js').Tile, signal: AbortSignal) =>
 *   Promise<import('./http.js').Reply>}
 */
export function openBasemap(template) {
  if (![/^https?:\/\//, /\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(template))) {
    throw new Problem(
      "--basemap takes the address of image tiles, such as 'https://tiles.example.org/{z}/{x}/{y}.png'.",
    );
  }
  return async ({ zoom, x, y }, signal) => {
    /** @type {Record<string, string | number>} */
    const values = { z: zoom, x, y, '-y': 2 ** zoom - 1 - y, s: 'a', r: '' };
    const address = template.replace(/\{([\w-]+)\}/g, (whole, name) =>
      String(values[name] ?? whole),
    );
    const response = await fetch(address, {
      signal,
      headers: { 'User-Agent': 'pidflo dashboard' },
    }).catch(() => {
      throw new Problem('The server of --basemap does not answer.', 502);
    });
    const type = response.headers.get('Content-Type') ?? '';
    const body = Buffer.from(await response.arrayBuffer());
    // A set of tiles need not cover the world.
    if ([204, 404].includes(response.status)) return { status: 204, type: 'image/png', body: '' };
    if (!response.ok || !/^image\/(png|jpeg|webp|avif)/.test(type)) {
      throw new Problem(
        `The server of --basemap sent ${response.status} ${type}, and not an image.`,
        502,
      );
    }
    return { type, body, headers: { 'Cache-Control': 'private, max-age=3600' } };
  };
}
