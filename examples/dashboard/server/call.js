// One call: its fixes in order, with what was wrong with each and the areas that it may be in.
import sql, { raw } from 'sql-template-tag';
import { areaLabels, jointShare, partsOf } from './areas.js';
import { Problem } from './problem.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{entity: string?, measured_at: string?, method: string?, kind: string?,
 *   longitude: number?, latitude: number?, altitude: number?, uncertainty: number?,
 *   vertical_uncertainty: number?, confidence: number?, speed: number?, heading: number?,
 *   address: string?}} Fields
 * @typedef {{key: string, time: string?, sender: string?, fields: Fields, statesConfidence: boolean,
 *   footprint: GeoJSON.Geometry?, xml: string, isAsReceived: boolean, routedTo: string?,
 *   warnings: {code: string, message: string?}[], areas: {name: string, share: number}[],
 *   inAnyArea: number}} Fix
 * @typedef {{time: string?, error: string, document: string?}} Refusal
 * @typedef {{call: string?, fixes: Fix[], isCut: boolean, refusals: Refusal[],
 *   routedTo: string?}} Call
 */

const MOST_FIXES = 200;
const LEAST_SHARE = 0.0005;

// The loader keeps codes. Their messages come from reading the document again.
const WARNINGS = raw(`
  (SELECT coalesce(json_agg(DISTINCT jsonb_build_object('code', code, 'message', message)), '[]')
   FROM unnest(warnings) AS kept (code)
        FULL JOIN (SELECT * FROM pidflo_validate(coalesce(document, loc::text))
                   WHERE severity = 'warning') AS found USING (code)
   WHERE kept.code IS NOT NULL OR (warnings IS NULL AND document IS NOT NULL))`);

/**
 * Which call the address names, by one of its locations or by its identifier.
 * @type {(request: Request) => Promise<{call: string?, condition: Sql}>}
 */
async function findCall({ query, source, parameters }) {
  const { rows } = source.locations;
  const key = parameters.get('location');
  const name = parameters.get('call') ?? '';
  const [found] = await query(sql`
    SELECT call, call_id FROM ${rows}
    WHERE ${key === null ? sql`call_id = ${name}` : sql`key = ${key}`} LIMIT 1`);
  if (!found && key !== null) throw new Problem('That location is not in the table.', 404);
  if (found && !found.call) return { call: null, condition: sql`key = ${key}` };
  // Only call_id has an index.
  const call = found?.call ?? name;
  return { call, condition: found?.call_id ? sql`call_id = ${call}` : sql`call = ${call}` };
}

/** @param {import('./areas.js').Areas} areas */
function sharesOfFix(areas) {
  const loc = raw('loc');
  return sql`
    (SELECT coalesce(json_agg(shares ORDER BY share DESC, name), '[]')
     FROM (SELECT name, ${jointShare(areas, loc, raw('name = parts.name'))} AS share
           FROM ${partsOf(areas, loc)} GROUP BY name) AS shares
     WHERE share >= ${LEAST_SHARE}) AS areas,
    (SELECT ${jointShare(areas, loc, raw('true'))} FROM ${partsOf(areas, loc)}) AS "inAnyArea"`;
}

/** @type {(request: Request, condition: Sql) => Promise<Fix[]>} */
function readFixes({ query, source: { locations, areas } }, condition) {
  const shares = areas ? sharesOfFix(areas) : raw(`'[]'::json AS areas, 0 AS "inAnyArea"`);
  return query(sql`
    SELECT key::text, time, sender, routed_to AS "routedTo", to_json(pidflo_fields(loc)) AS fields,
           pidflo_confidence(loc, NULL) IS NOT NULL AS "statesConfidence",
           ST_AsGeoJSON(pidflo_geometry(loc, 64))::json AS footprint,
           coalesce(document, pidflo_as_xml(loc)) AS xml, document IS NOT NULL AS "isAsReceived",
           ${WARNINGS} AS warnings, ${shares}
    FROM (SELECT * FROM ${locations.rows} WHERE ${condition}
          ORDER BY time, pidflo_time(loc), key LIMIT ${MOST_FIXES + 1}) AS fixes`);
}

/** @type {(request: Request, call: string?, fixes: Fix[]) => Promise<string?>} */
async function areaRoutedTo({ query, source: { areas, dispatches }, parameters }, call, fixes) {
  if (!areas) return null;
  const own = fixes.find((fix) => fix.routedTo)?.routedTo ?? parameters.get('answeredBy');
  const label = dispatches ? sql`(SELECT routed_to FROM ${dispatches} WHERE call = ${call})` : own;
  const [found] = await query(sql`SELECT area FROM ${areaLabels(areas)} WHERE label = ${label}`);
  return found?.area ?? null;
}

/** @type {(request: Request) => Promise<Call>} */
export async function readCall(request) {
  const { rejects } = request.source.locations;
  const { call, condition } = await findCall(request);
  // In a table with no key, equal rows share one. Outside a call they are not each other's fixes.
  const fixes = (await readFixes(request, condition)).slice(0, call === null ? 1 : undefined);
  const refusals = rejects
    ? await request.query(sql`SELECT time, error, document FROM ${rejects} WHERE call = ${call}
                              ORDER BY time LIMIT ${MOST_FIXES}`)
    : [];
  if (fixes.length + refusals.length === 0) throw new Problem(`No call has the ID "${call}".`, 404);
  return {
    call,
    fixes: fixes.slice(0, MOST_FIXES),
    isCut: fixes.length > MOST_FIXES,
    refusals,
    routedTo: await areaRoutedTo(request, call, fixes),
  };
}
