// Moving units at a time that the user sets or lets run.
import { choose, choices, chosen, currentView, follow } from './address.js';
import { button, byId, element, field } from './dom.js';
import { tieTime } from './filters.js';
import { drawFeatures, isInView, showCircles } from './map.js';
import { abandon, ask } from './requests.js';
import { feature } from './style.js';
import { counted, distance, localTime, moment, number, speed, timeOrNull } from './words.js';

/**
 * @typedef {import('../server/replay.js').Unit} Unit
 * @typedef {import('/maplibre-gl.mjs').Map} Map
 */

const FRAME_MS = 100;
const SETTINGS = { mover: 'road', silence: '120' };

const slider = field('slider');
const sliderTime = () => new Date(1000 * slider.valueAsNumber);
const isPlaying = () => byId('play').textContent === 'Pause';

/** @type {(map: Map, units: Unit[]) => void} */
function drawUnits(map, units) {
  const features = units.flatMap(({ name, longitude, latitude, heading, region }) => [
    feature(region, {}),
    feature(
      { type: 'Point', coordinates: [longitude, latitude] },
      { name, heading: heading ?? 0, icon: heading === null ? 'dot' : 'arrow' },
    ),
  ]);
  drawFeatures(map, 'units', features);
}

/** @type {(unit: Unit) => string[]} */
function cellsOf(unit) {
  const sure = unit.confidence === null ? '' : `, ${number(unit.confidence)}% sure`;
  const caveat = unit.statesNoUncertainty ? ', if its fixes are exact' : '';
  return [
    unit.name,
    unit.speed === null ? '' : speed(unit.speed),
    unit.radius === null
      ? 'At the point that it reported'
      : `Within ${distance(unit.radius)}${sure}${caveat}`,
  ];
}

/** @type {Unit[]} */
let listed = [];

/**
 * Rows are kept from frame to frame, as a new one would lose the focus, or a click half made.
 * @type {(map: Map, units: Unit[]) => void}
 */
function listUnits(map, units) {
  listed = units;
  const list = byId('units');
  [...list.children].slice(units.length).forEach((row) => row.remove());
  units.forEach((unit, at) => {
    const cells = cellsOf(unit);
    if (at === list.children.length) {
      const show = () => showCircles(map, [listed[at]]);
      list.append(element('li', button(show, ...cells.map(() => element('span')))));
    }
    list.children[at].querySelectorAll('span').forEach((span, cell) => {
      if (span.textContent !== cells[cell]) span.textContent = cells[cell];
    });
  });
}

/** @type {(map: Map) => Promise<Unit[] | undefined>} */
async function showFrame(map) {
  const at = sliderTime().toISOString();
  const frame = await ask('units', 'units', {
    at,
    mover: field('mover').value,
    silence: field('silence').value,
  });
  if (!frame) return undefined;
  /** @type {Unit[]} */
  const units = frame.units;
  drawUnits(map, units);
  slider.setAttribute('aria-valuetext', moment(at));
  byId('unit-count').textContent =
    `${frame.isCut ? 'The first ' : ''}${counted(units.length, 'unit')} at ${moment(at)}.`;
  listUnits(map, units);
  return units;
}

// The address bar is written when the replay rests, as a browser limits how often that may be done.
const keepTime = () => choose({ at: sliderTime().toISOString() }, { quietly: true });

/** @param {Map} map */
async function play(map) {
  byId('play').textContent = 'Pause';
  let seconds = slider.value === slider.max ? Number(slider.min) : slider.valueAsNumber;
  let last = performance.now();
  while (isPlaying() && seconds < Number(slider.max) && currentView() === 'replay') {
    const now = performance.now();
    seconds += ((now - last) / 1000) * Number(field('pace').value);
    last = now;
    slider.valueAsNumber = seconds;
    field('at').value = localTime(sliderTime());
    await Promise.all([showFrame(map), new Promise((resolve) => setTimeout(resolve, FRAME_MS))]);
  }
  byId('play').textContent = 'Play';
  keepTime();
}

/** @param {Map} map */
function showChosen(map) {
  for (const [name, value] of Object.entries(SETTINGS)) field(name).value = chosen(name) ?? value;
  slider.valueAsNumber = Number(timeOrNull(chosen('at')) ?? 0) / 1000;
  if (document.activeElement !== field('at')) field('at').value = localTime(sliderTime());
  return showFrame(map);
}

/** @type {(map: Map, styled: Promise<unknown>) => Promise<void>} */
async function open(map, styled) {
  ['replay', 'units'].forEach(abandon);
  byId('player').hidden = true;
  byId('no-units').hidden = true;
  await styled;
  drawUnits(map, []);
  if (currentView() !== 'replay') return;
  const span = await ask('replay', 'replay', choices(['from', 'to']));
  if (!span) return;
  byId('no-units').hidden = span.first !== null;
  if (span.first === null) return;
  slider.min = String(Math.floor(Date.parse(span.first) / 1000));
  slider.max = String(Math.ceil(Date.parse(span.last) / 1000));
  byId('player').hidden = false;
  const units = (await showChosen(map)) ?? [];
  if (!units.some((unit) => isInView(map, unit))) showCircles(map, units);
}

/** @type {(map: Map, styled: Promise<unknown>) => void} */
export function startReplay(map, styled) {
  const pause = () => (byId('play').textContent = 'Play');
  tieTime('at');
  follow(['view', 'from', 'to'], () => open(map, styled));
  follow(['at', ...Object.keys(SETTINGS)], () => byId('player').hidden || showChosen(map));
  for (const name of Object.keys(SETTINGS)) {
    byId(name).addEventListener('change', () =>
      choose({ [name]: field(name).value }, { quietly: true }),
    );
  }
  byId('play').addEventListener('click', () => (isPlaying() ? pause() : play(map)));
  byId('at').addEventListener('focus', pause);
  slider.addEventListener('input', () => {
    pause();
    showFrame(map);
  });
  slider.addEventListener('change', keepTime);
}
