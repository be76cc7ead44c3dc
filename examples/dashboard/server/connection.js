// Turns --dbname and the PG* variables into node-postgres's settings. Left alone, that library
// would go to another server than psql and the loader do: it knows no default socket.
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { parse, toClientConfig } from 'pg-connection-string';
import { Problem } from './problem.js';

const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];
const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  service: 'PGSERVICE',
  options: 'PGOPTIONS',
  sslmode: 'PGSSLMODE',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslrootcert: 'PGSSLROOTCERT',
};

/** @typedef {Record<string, string>} Keywords as libpq names them */

/** @type {(text: string) => Keywords} */
function keywordsOfPairs(text) {
  const pair = /\s*(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|((?:\\.|[^\s\\'])*))\s*/gy;
  const pairs = [...text.matchAll(pair)];
  if (pairs.map(([whole]) => whole).join('') !== text) {
    throw new Problem("--dbname cannot be read. Write it as: host=db dbname='my calls'");
  }
  return Object.fromEntries(
    pairs.map(([, name, quoted, bare]) => [name, (quoted ?? bare).replace(/\\(.)/g, '$1')]),
  );
}

/** @type {(uri: string) => Keywords} */
function keywordsOfUri(uri) {
  const { host, port, database, user, password } = parse(uri.split('?')[0]);
  const parts = { host: host?.replace(/^\[|\]$/g, ''), port, dbname: database, user, password };
  return {
    ...Object.fromEntries(Object.entries(parts).flatMap(([name, it]) => (it ? [[name, it]] : []))),
    ...Object.fromEntries(new URLSearchParams(uri.split('?')[1])),
  };
}

/** @type {(dbname: string | undefined) => Keywords} */
function keywordsOf(dbname) {
  if (!dbname) return {};
  if (/^postgres(ql)?:\/\//.test(dbname)) return keywordsOfUri(dbname);
  return dbname.includes('=') ? keywordsOfPairs(dbname) : { dbname };
}

/** @type {(port: string) => string} */
const defaultHost = (port) =>
  SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? SOCKET_FOLDERS[0];

/**
 * The settings to try, in order. There are two where TLS is preferred but not required.
 * @param {string | undefined} dbname a name, a URI, or pairs such as host=db dbname=calls
 * @param {NodeJS.ProcessEnv} environment
 * @returns {import('pg').ClientConfig[]}
 */
export function connectionSettings(dbname, environment) {
  const fromEnvironment = Object.entries(VARIABLES).flatMap(([name, variable]) =>
    environment[variable] ? [[name, environment[variable]]] : [],
  );
  /** @type {Keywords} */
  const given = { ...Object.fromEntries(fromEnvironment), ...keywordsOf(dbname) };
  if (given.service) {
    throw new Problem('Service files are not read. Give the host and database with --dbname.');
  }
  const { port = '5432', user = userInfo().username, sslmode = 'prefer' } = given;
  if (!SSL_MODES.includes(sslmode)) throw new Problem(`sslmode is one of ${SSL_MODES.join(', ')}.`);
  const host = given.hostaddr || given.host || defaultHost(port);
  const plain = {
    host,
    port: Number(port),
    user,
    password: given.password,
    database: given.dbname || user,
    options: given.options,
    application_name: 'pidflo dashboard',
    ssl: false,
  };
  if (host.startsWith('/') || sslmode === 'disable') return [plain];

  const tls = new URLSearchParams({ sslmode: sslmode === 'allow' ? 'prefer' : sslmode });
  for (const name of ['sslcert', 'sslkey', 'sslrootcert']) {
    if (given[name]) tls.set(name, given[name]);
  }
  const { ssl } = toClientConfig(parse(`postgresql:///?${tls}`, { useLibpqCompat: true }));
  return tls.get('sslmode') === 'prefer' ? [{ ...plain, ssl }, plain] : [{ ...plain, ssl }];
}
