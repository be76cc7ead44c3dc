// The report for a spreadsheet.
import { csvFormatRows } from 'd3';
import { REPORT_COLUMNS } from './report.js';

// Without it, Excel reads UTF-8 in the machine's code page.
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * A sender's text that a spreadsheet would run as a formula gets an apostrophe before it.
 * @type {(value: import('./report.js').Row[keyof import('./report.js').Row]) => string}
 */
function cellOf(value) {
  if (value === null || typeof value === 'number') return String(value ?? '');
  const text =
    typeof value === 'string'
      ? value
      : Object.entries(value)
          .map(([code, count]) => `${code}: ${count}`)
          .join('; ');
  return /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/**
 * The limits are repeated in each row, as the figures mean nothing without them.
 * @type {(rows: import('./report.js').Row[], parameters: URLSearchParams) => string}
 */
export function reportAsCsv(rows, parameters) {
  const limits = ['horizontal', 'vertical'].map((name) => String(Number(parameters.get(name))));
  const lines = [
    [...REPORT_COLUMNS, 'radius_limit_m', 'height_limit_m'],
    ...rows.map((row) => [...REPORT_COLUMNS.map((column) => cellOf(row[column])), ...limits]),
  ];
  return `${BYTE_ORDER_MARK}${csvFormatRows(lines)}\n`;
}
