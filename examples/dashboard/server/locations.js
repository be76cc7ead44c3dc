// Any table or view with a pidflo column, as rows of one layout that all other queries read.
import sql, { raw } from 'sql-template-tag';
import { Problem } from './problem.js';
import {
  findColumn,
  findRelation,
  INTEGER_TYPES,
  LABEL_TYPES,
  requireRelation,
  TEXT_TYPES,
  textOf,
} from './relation.js';

/**
 * @typedef {import('./database.js').Query} Query
 * @typedef {import('./relation.js').Relation} Relation
 * @typedef {import('./relation.js').Column} Column
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {Awaited<ReturnType<typeof openLocations>>} Locations
 */

/** The columns that are used where they exist, and the types that they may have. */
const KNOWN_COLUMNS = {
  call_id: LABEL_TYPES,
  emergency_call_id: LABEL_TYPES,
  received_at: ['timestamptz'],
  sender: LABEL_TYPES,
  warnings: ['_text'],
  document: [...TEXT_TYPES, 'xml'],
  routed_to: LABEL_TYPES,
  unit: LABEL_TYPES,
  error: TEXT_TYPES,
};

/** @typedef {Record<keyof KNOWN_COLUMNS, Column | undefined>} KnownColumns */

/** @type {(relation: Relation) => KnownColumns} */
const knownColumns = (relation) =>
  /** @type {KnownColumns} */ (
    Object.fromEntries(
      Object.entries(KNOWN_COLUMNS).map(([name, types]) => [
        name,
        findColumn(relation, [name], types),
      ]),
    )
  );

/** @type {(relation: Relation) => string[]} */
const unusableColumns = (relation) =>
  Object.entries(KNOWN_COLUMNS).flatMap(([name, types]) =>
    relation.columns
      .filter((column) => column.name.toLowerCase() === name && !types.includes(column.type))
      .map(({ type }) => `The column ${name} is not used: it is ${type}, and not ${types[0]}.`),
  );

/** @type {(relation: Relation, wanted: string | undefined) => Column} */
function locationColumn({ name, columns }, wanted) {
  const candidates = columns.filter(({ type }) => type === 'pidflo');
  if (candidates.length === 0) {
    throw new Problem(
      `${name} has no column of type pidflo that you may read.\nFill a table with \`pidflo load\`, ` +
        'or make a view with pidflo_try_parse(your_xml) AS loc.',
    );
  }
  const named = candidates.find((it) => [it.name, it.quoted].includes(wanted ?? 'loc'));
  if (named) return named;
  if (!wanted && candidates.length === 1) return candidates[0];
  const names = candidates.map(({ quoted }) => quoted).join(', ');
  throw new Problem(`Choose one of the pidflo columns of ${name} with --column: ${names}.`);
}

/** @type {(query: Query, relation: Relation) => Promise<Column | undefined>} */
async function keyColumn(query, relation) {
  const primary = relation.columns.find((it) => it.isKey && LABEL_TYPES.includes(it.type));
  const id = findColumn(relation, ['id'], LABEL_TYPES);
  if (primary || !id) return primary;
  const [{ isUnique }] = await query(sql`
    SELECT count(DISTINCT ${raw(id.quoted)}) = count(*) AS "isUnique" FROM ${relation.table}`);
  return isUnique ? id : undefined;
}

/** @type {(known: KnownColumns) => Sql} */
const sharedColumns = (known) => sql`
  ${raw(known.call_id ? `${known.call_id.quoted}::text` : 'NULL::text')} AS call_id,
  coalesce(${textOf(known.call_id)}, ${textOf(known.emergency_call_id)}) AS call,
  ${raw(known.warnings?.quoted ?? 'NULL::text[]')} AS warnings, ${textOf(known.document)} AS document`;

/** @type {(known: KnownColumns) => Sql} */
const receivedAt = (known) => raw(known.received_at?.quoted ?? 'NULL::timestamptz');

/**
 * The loader's table of refused documents, or no rows.
 * @type {(query: Query, relation: Relation) => Promise<Sql | undefined>}
 */
async function rejectsOf(query, { schema, plainName }) {
  const name = `${schema}."${plainName.replaceAll('"', '""')}_rejects"`;
  const rejects = await findRelation(query, name);
  const known = rejects && knownColumns(rejects);
  if (!rejects || !known?.error) return undefined;
  return sql`(SELECT ${sharedColumns(known)}, ${receivedAt(known)} AS time,
                     ${textOf(known.sender)} AS sender, ${textOf(known.error)} AS error
              FROM ${rejects.table}) AS rejects`;
}

/** @type {(query: Query, name: string, columnName?: string) => Promise<{
 *   name: string, rows: Sql, rejects?: Sql, hasKey: boolean, hasUnit: boolean, hasRouting: boolean,
 *   notices: string[]}>} */
export async function openLocations(query, name, columnName) {
  const relation = await requireRelation(query, name, 'pidflo');
  const loc = raw(locationColumn(relation, columnName).quoted);
  const known = knownColumns(relation);
  const keyed = await keyColumn(query, relation);
  // With no key, rows are told apart by their content.
  const call = sql`concat(${textOf(known.call_id)}, ${textOf(known.emergency_call_id)},
                          ${textOf(known.sender)}, date_part('epoch', ${receivedAt(known)}))`;
  const key = keyed ? raw(keyed.quoted) : sql`pidflo_hash_extended(${loc}, hashtext(${call}))`;
  const isInteger = !keyed || INTEGER_TYPES.includes(keyed.type);
  const keyHash = isInteger ? sql`hashint8(${key})` : sql`hashtext(${key}::text)`;
  // Samples go by `lot`. By content alone, all the calls from one mast would be in or out together.
  const lot = !keyed && relation.hasCtid ? raw('hashtid(ctid)') : keyHash;
  return {
    name: relation.name,
    rows: sql`(
      SELECT ${key} AS key, ${lot} AS lot,
             ${loc} AS loc, ${sharedColumns(known)}, ${receivedAt(known)} AS received_at,
             coalesce(${receivedAt(known)}, pidflo_time(${loc})) AS time,
             ${known.sender ? textOf(known.sender) : sql`pidflo_provider(${loc})`} AS sender,
             pidflo_method(${loc}) AS method, ${textOf(known.routed_to)} AS routed_to,
             ${textOf(known.unit)} AS unit
      FROM ${relation.table} WHERE ${loc} IS NOT NULL) AS located`,
    rejects: await rejectsOf(query, relation),
    hasKey: Boolean(keyed),
    hasUnit: Boolean(known.unit),
    hasRouting: Boolean(known.routed_to),
    notices: unusableColumns(relation),
  };
}
