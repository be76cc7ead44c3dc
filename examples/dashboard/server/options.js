// The command line. `run --help` describes it.
import { parseArgs } from 'node:util';
import { Problem } from './problem.js';

const TEXT = /** @type {const} */ ({ type: 'string' });
const OPTIONS = /** @type {const} */ ({
  table: { ...TEXT, short: 't' },
  column: TEXT,
  areas: TEXT,
  dispatches: TEXT,
  units: TEXT,
  scenery: TEXT,
  dbname: { ...TEXT, short: 'd' },
  port: { ...TEXT, default: '8911' },
  basemap: TEXT,
  'basemap-credit': TEXT,
});

/** @typedef {ReturnType<typeof readOptions>} Options */

/** @param {string[]} args */
function parse(args) {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    throw new Problem(`${/** @type {Error} */ (error).message}\nTry --help.`);
  }
}

/** @param {string[]} args */
export function readOptions(args) {
  const { table, port, ...others } = parse(args);
  if (!table) throw new Problem('Name a table or view with --table.');
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Problem(`--port takes a number up to 65535, or 0 for any free one, not "${port}".`);
  }
  if (others.dispatches && !others.areas) {
    throw new Problem('--dispatches says which area each call went to, so it needs --areas.');
  }
  return { table, port: Number(port), ...others };
}
