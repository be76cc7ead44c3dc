// An HTTP server for the browser on this machine, and for no page but its own.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { Problem } from './problem.js';

/**
 * @typedef {{status?: number, type: string, body: string | Buffer, gzipped?: Buffer,
 *   headers?: Record<string, string>}} Reply
 * @typedef {(url: URL, signal: AbortSignal) => Promise<Reply>} Answer
 */

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data: blob:; worker-src 'self' blob:; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  // Callers' locations are not left in the browser's cache.
  'Cache-Control': 'no-store',
};
const SMALLEST_TO_COMPRESS = 1024;

/** @type {(request: import('node:http').IncomingMessage) => URL} */
function checkedUrl({ method, url = '', headers }) {
  // Another site can point a name of its own at this machine.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) {
    throw new Problem('Open this page as 127.0.0.1 or localhost.', 403);
  }
  if (method !== 'GET') throw new Problem('The dashboard only reads.', 405);
  if (!url.startsWith('/')) throw new Problem('Not found.', 404);
  const address = new URL(`http://localhost${url}`);
  // Another site may link to the page, but not set its queries running.
  if (address.pathname !== '/' && /^(cross|same)-site$/.test(`${headers['sec-fetch-site']}`)) {
    throw new Problem('Only the dashboard itself may ask for this.', 403);
  }
  return address;
}

/** @type {(error: any) => Reply} */
function failure(error) {
  // PostgreSQL's class 22 is a value that does not suit its place.
  const status = error.status ?? (/^22/.test(error.code) ? 400 : 500);
  if (status === 500) console.error(error.code ? error.message : error);
  return { status, type: 'text/plain; charset=utf-8', body: error.message };
}

/** @type {(answer: Answer) => import('node:http').RequestListener} */
const listenerFor = (answer) => async (request, response) => {
  const waiting = new AbortController();
  response.on('close', () => waiting.abort());
  /** @type {Reply} */
  let reply;
  try {
    reply = await answer(checkedUrl(request), waiting.signal);
  } catch (error) {
    if (waiting.signal.aborted) return;
    reply = failure(error);
  }
  const { status = 200, type, body, gzipped, headers } = reply;
  const compress =
    /\bgzip\b/.test(`${request.headers['accept-encoding']}`) &&
    body.length >= SMALLEST_TO_COMPRESS &&
    !type.startsWith('image/');
  const encoding = compress ? { 'Content-Encoding': 'gzip' } : {};
  response.writeHead(status, { ...HEADERS, 'Content-Type': type, ...encoding, ...headers });
  response.end(compress ? (gzipped ?? gzipSync(body, { level: 1 })) : body);
};

/** @type {(port: number, answer: Answer) => Promise<string>} the page's address */
export async function serve(port, answer) {
  const server = createServer(listenerFor(answer)).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error) => {
    throw new Problem(`${error.message}. Give another --port, or 0 for any free one.`);
  });
  return `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}/`;
}
