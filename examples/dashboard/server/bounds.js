// Where the map opens.

const STRAY_SHARE = 0.02;

/**
 * The least and greatest of sorted numbers, without the few that lie far from the rest. One caller
 * at 0° N, 0° E would otherwise open the map on an ocean.
 * @type {(sorted: number[]) => [number, number]}
 */
function rangeWithoutStrays(sorted) {
  const strays = Math.floor(sorted.length * STRAY_SHARE);
  const [low, high] = [sorted[strays], sorted[sorted.length - 1 - strays]];
  const margin = (high - low) / 2;
  const kept = sorted.filter((value) => value >= low - margin && value <= high + margin);
  return [kept[0], kept[kept.length - 1]];
}

/**
 * Sorted eastwards from the widest gap, and so past 180 where they span the antimeridian.
 * @type {(sorted: number[]) => number[]}
 */
function fromWidestGap(sorted) {
  const gaps = sorted.map((value, at) => value - (at ? sorted[at - 1] : Math.max(...sorted) - 360));
  const start = gaps.indexOf(Math.max(...gaps));
  return [...sorted.slice(start), ...sorted.slice(0, start).map((value) => value + 360)];
}

/** @type {(values: number[]) => number[]} */
const ascending = (values) => values.sort((a, b) => a - b);

/**
 * West, south, east and north.
 * @type {(points: {longitude: number, latitude: number}[]) => number[]}
 */
export function boundsOf(points) {
  const [west, east] = rangeWithoutStrays(
    fromWidestGap(ascending(points.map((it) => it.longitude))),
  );
  const [south, north] = rangeWithoutStrays(ascending(points.map((it) => it.latitude)));
  const turn = west > 180 ? 360 : 0;
  return [west - turn, south, east - turn, north];
}
