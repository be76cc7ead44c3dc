// What the catalog says of a table or view that the user named. Names reach SQL only as the server
// itself quoted them.
import sql, { raw } from 'sql-template-tag';
import { Problem } from './problem.js';

/**
 * @typedef {import('./database.js').Query} Query
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{name: string, quoted: string, type: string, isKey: boolean}} Column
 * @typedef {{name: string, plainName: string, schema: string, table: Sql, hasCtid: boolean,
 *   columns: Column[]}} Relation
 */

export const TEXT_TYPES = ['text', 'varchar', 'bpchar', 'name', 'citext', 'enum'];
export const INTEGER_TYPES = ['int2', 'int4', 'int8'];
export const LABEL_TYPES = [...TEXT_TYPES, ...INTEGER_TYPES, 'uuid', 'numeric', 'inet'];

/**
 * Only the columns that this user may read. A domain counts as its base type.
 * @type {(query: Query, name: string) => Promise<Relation | undefined>}
 */
export async function findRelation(query, name) {
  const [found] = await query(sql`
    SELECT class.oid::regclass::text AS name, relname AS "plainName",
           relnamespace::regnamespace::text AS schema,
           relkind IN ('r', 'p', 'm') AND has_table_privilege(class.oid, 'SELECT') AS "hasCtid",
           (SELECT coalesce(json_agg(json_build_object(
                       'name', attname, 'quoted', quote_ident(attname),
                       'type', CASE base.typtype WHEN 'e' THEN 'enum' ELSE base.typname END,
                       'isKey', (relkind = 'p' OR NOT relhassubclass) AND EXISTS (
                           SELECT FROM pg_constraint
                           WHERE conrelid = class.oid AND contype = 'p' AND conkey = ARRAY[attnum]))
                       ORDER BY attnum), '[]')
            FROM pg_attribute JOIN pg_type AS own ON own.oid = atttypid
                 JOIN pg_type AS base ON base.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
            WHERE attrelid = class.oid AND attnum > 0 AND NOT attisdropped
              AND has_column_privilege(class.oid, attnum, 'SELECT')) AS columns
    FROM pg_class AS class
    WHERE class.oid = to_regclass(${name}) AND relkind IN ('r', 'p', 'v', 'm', 'f')`);
  return found && { ...found, table: raw(found.name) };
}

/** @type {(query: Query, type: string) => Promise<string[]>} */
async function relationsWith(query, type) {
  const rows = await query(sql`
    SELECT DISTINCT attrelid::regclass::text AS name
    FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid JOIN pg_class ON pg_class.oid = attrelid
    WHERE typname = ${type} AND relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT relispartition
    ORDER BY 1 LIMIT 10`);
  return rows.map(({ name }) => name);
}

/**
 * @param {Query} query
 * @param {string} name as written in SQL
 * @param {string} [typeSought] to suggest other tables by
 * @returns {Promise<Relation>}
 */
export async function requireRelation(query, name, typeSought = '') {
  const relation = await findRelation(query, name).catch((error) => {
    // The name's syntax is wrong.
    if (!['42601', '42602', '0A000'].includes(error.code)) throw error;
  });
  if (!relation) {
    const [{ database }] = await query(sql`SELECT current_database() AS database`);
    const others = await relationsWith(query, typeSought);
    throw new Problem(
      `The database "${database}" has no table or view ${name}.\n` +
        (others.length ? `These have a ${typeSought} column: ${others.join(', ')}.\n` : '') +
        'Choose the database with --dbname. Write a name as in SQL, such as \'logs."My Calls"\'.',
    );
  }
  if (relation.columns.length === 0) {
    throw new Problem(`You may not read ${relation.name}. Ask its owner to GRANT SELECT on it.`);
  }
  return relation;
}

/**
 * The first of the names that the relation has with one of those types, in any letter case.
 * @type {(relation: Relation, names: string[], types: string[]) => Column | undefined}
 */
export const findColumn = ({ columns }, names, types) =>
  names
    .map((name) => columns.find((it) => it.name.toLowerCase() === name && types.includes(it.type)))
    .find(Boolean);

/**
 * That column as text, or NULL. Empty text says no more than NULL does.
 * @type {(column: Column | undefined) => Sql}
 */
export const textOf = (column) => raw(column ? `nullif(${column.quoted}::text, '')` : 'NULL::text');
