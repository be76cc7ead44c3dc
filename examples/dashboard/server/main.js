// Serves the dashboard for a table. ../run installs what this needs, and describes its options.
import pg from 'pg';
import { openDatabase } from './database.js';
import { serve } from './http.js';
import { readOptions } from './options.js';
import { Problem } from './problem.js';
import { openRoutes } from './routes.js';

try {
  const options = readOptions(process.argv.slice(2));
  const pool = await openDatabase(options.dbname);
  const address = await serve(options.port, await openRoutes(pool, options));
  console.log(`The dashboard is at ${address} until you press Ctrl-C.`);
} catch (error) {
  if (!(error instanceof Problem || error instanceof pg.DatabaseError)) throw error;
  console.error(error.message);
  process.exit(2);
}
