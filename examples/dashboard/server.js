// Serves the page, and the functions of queries.sql, on loopback. The PG* variables name the
// database. Usage: node server.js PORT, where 0 takes any free port.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import pg from 'pg';

/**
 * The groups of a path's pattern are bound as the parameters of its query.
 * @type {[RegExp, string][]}
 */
const QUERIES = [
  [/^\/tiles\/calls\/(\d+)\/(\d+)\/(\d+)$/, 'SELECT call_tile($1, $2, $3) AS body'],
  [/^\/tiles\/district\/(\d+)\/(\d+)\/(\d+)$/, 'SELECT district_tile($1, $2, $3) AS body'],
  [/^\/overview$/, 'SELECT overview() AS body'],
  [/^\/at\/(\d+)\/units$/, 'SELECT units_at(to_timestamp($1)) AS body'],
  [/^\/at\/(\d+)\/calls$/, 'SELECT calls_before(to_timestamp($1)) AS body'],
  [/^\/calls\/(\d+)$/, 'SELECT call_details($1) AS body'],
];

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
};

/** @typedef {{status: number, type: string, body: string | Buffer}} Reply */

/** @type {(status: number, body: string) => Reply} */
const failure = (status, body) => ({ status, type: 'text/plain; charset=utf-8', body });
const NOT_FOUND = failure(404, 'Not found');

const database = new pg.Pool({ max: 4, options: '-c default_transaction_read_only=on' });
database.on('error', (error) => console.error(error.message));

/** @type {(sql: string, parameters: string[]) => Promise<Reply>} */
async function query(sql, parameters) {
  const { body } = (await database.query(sql, parameters)).rows[0];
  if (body === null) return NOT_FOUND;
  return Buffer.isBuffer(body)
    ? { status: 200, type: 'application/vnd.mapbox-vector-tile', body }
    : { status: 200, type: 'application/json', body: JSON.stringify(body) };
}

/** @type {(name: string) => Promise<Reply>} */
async function file(name) {
  const type = MEDIA_TYPES[extname(name)];
  if (!type || !/^[\w-]+\.\w+$/.test(name)) return NOT_FOUND;
  const folder = name.startsWith('maplibre-gl') ? 'node_modules/maplibre-gl/dist' : 'page';
  return readFile(new URL(`${folder}/${name}`, import.meta.url)).then(
    (body) => ({ status: 200, type, body }),
    () => NOT_FOUND,
  );
}

/** @type {(request: import('node:http').IncomingMessage) => Promise<Reply>} */
async function answer({ url = '/', headers }) {
  // Another site can point a name of its own at this machine.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) {
    return failure(403, 'Open this page as 127.0.0.1 or localhost');
  }
  const [path] = url.split('?');
  for (const [pattern, sql] of QUERIES) {
    const match = pattern.exec(path);
    if (match) return query(sql, match.slice(1));
  }
  return file(path.slice(1) || 'index.html');
}

const server = createServer(async (request, response) => {
  const { status, type, body } = await answer(request).catch((error) =>
    failure(error.code?.startsWith('22') ? 400 : 500, error.message),
  );
  response.writeHead(status, {
    'Content-Type': type,
    'Content-Security-Policy': "default-src 'self'; img-src data: blob:; worker-src 'self' blob:",
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
});

server.on('error', (error) => {
  console.error(`${error.message}. Give another port, or 0 for any free one.`);
  process.exit(1);
});
server.listen(Number(process.argv[2]), '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`The dashboard is at http://127.0.0.1:${port}/ until you press Ctrl-C.`);
});
