// Samples go by a hash of each row's key, so the same rows are drawn in every tile and on every
// visit. A sample of 1 in 8 is part of that of 1 in 4.
import sql, { empty } from 'sql-template-tag';

/**
 * A condition to append. `oneIn` is a power of two.
 * @type {(oneIn: number) => import('sql-template-tag').Sql}
 */
export const andSampled = (oneIn) => (oneIn > 1 ? sql`AND lot & ${oneIn - 1} = 0` : empty);

/** @type {(rows: number, budget: number) => number} */
export const rateFor = (rows, budget) => 2 ** Math.ceil(Math.log2(Math.max(rows / budget, 1)));

/**
 * Takes a sample of about `budget` rows at most, with no count to go by. The first is sized for the
 * whole table, and shows how many rows qualify; if they are fewer, a denser one follows.
 * @template {{rows: number}} Sample
 * @param {number} tableRows
 * @param {number} budget
 * @param {(oneIn: number) => Promise<Sample>} take
 * @returns {Promise<Sample & {oneIn: number}>}
 */
export async function sampleWithin(tableRows, budget, take) {
  const oneIn = rateFor(tableRows, budget);
  const first = await take(oneIn);
  if (oneIn === 1 || first.rows > budget / 4) return { ...first, oneIn };
  const denser = rateFor(first.rows * oneIn, budget);
  return { ...(await take(denser)), oneIn: denser };
}
