// Read-only sessions, whose queries end when nobody waits for them any more.
import pg from 'pg';
import { connectionSettings } from './connection.js';
import { Problem } from './problem.js';

/** @typedef {(statement: import('sql-template-tag').Sql) => Promise<any[]>} Query */

const SESSIONS = 6;
const CANCEL_INTERVAL_MS = 100;

// Compiling a query takes longer than most of these run. The extensions may be in any schema.
const SESSION_SETUP = `
  SET default_transaction_read_only = on; SET jit = off; SET work_mem = '64MB';
  SET datestyle = ISO; SET extra_float_digits = 1;
  SELECT set_config('search_path', concat_ws(', ', nullif(current_setting('search_path'), ''),
                                             string_agg(extnamespace::regnamespace::text, ', ')),
                    false)
  FROM pg_extension WHERE extname IN ('pidflo', 'postgis')`;

/**
 * The protocol's own request to cancel. It needs no free session, and passes through a pooler.
 * @param {pg.PoolClient} session
 */
function sendCancel(session) {
  // The library's declarations leave these members out.
  const { host, port, processID, secretKey } = /** @type {any} */ (session);
  const connection = /** @type {any} */ (new pg.Connection());
  connection.on('error', (/** @type {Error} */ error) => console.error(error.message));
  connection.on('connect', () => connection.cancel(processID, secretKey));
  if (host.startsWith('/')) connection.connect(`${host}/.s.PGSQL.${port}`);
  else connection.connect(port, host);
}

/**
 * @param {pg.Pool} pool
 * @param {AbortSignal} signal
 * @returns {Query}
 */
export const queryUntil = (pool, signal) => async (statement) => {
  signal.throwIfAborted();
  const session = await pool.connect();
  /** @type {NodeJS.Timeout | undefined} */
  let cancelling;
  // A cancel that arrives before its query has begun is lost, so it is repeated.
  const cancel = () => {
    sendCancel(session);
    cancelling = setTimeout(cancel, CANCEL_INTERVAL_MS);
  };
  signal.addEventListener('abort', cancel);
  try {
    signal.throwIfAborted();
    return (await session.query(statement.text, statement.values)).rows;
  } finally {
    signal.removeEventListener('abort', cancel);
    clearTimeout(cancelling);
    // A late cancel would hit the session's next query, so such a session is closed.
    session.release(cancelling !== undefined);
  }
};

/** @type {(session: pg.ClientBase) => Promise<unknown>} */
function prepareSession(session) {
  // Its query is told of a lost connection. An event that nobody hears would end the process.
  session.on('error', () => {});
  return session.query(SESSION_SETUP);
}

/** @type {(dbname: string | undefined) => Promise<pg.Pool>} */
export async function openDatabase(dbname) {
  let reason = '';
  for (const settings of connectionSettings(dbname, process.env)) {
    const pool = new pg.Pool({
      ...settings,
      max: SESSIONS,
      idleTimeoutMillis: 600_000,
      onConnect: prepareSession,
    });
    pool.on('error', (error) => console.error(error.message));
    try {
      (await pool.connect()).release();
      return pool;
    } catch (error) {
      const { message, code } = /** @type {NodeJS.ErrnoException} */ (error);
      reason = `"${settings.database}" at ${settings.host}: ${message || code}`;
    }
  }
  throw new Problem(`Cannot connect to the database ${reason}.\nName yours with --dbname.`);
}
