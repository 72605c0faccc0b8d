type Cell = string | number | undefined;

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Where a spreadsheet could see a formula begin. That is not only at the start of the text: one that splits at
 * semicolons or tabs, as a German Excel does, starts a new cell after those and after a line break.
 */
const FORMULA_START = /(^|[;\t\r\n])([ "]*[=+\-@＝＋－＠])/g;

export function toCsv(rows: Cell[][]): string {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(toField).join(',')}\r\n`).join('');
}

function toField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  return `"${cell.replace(FORMULA_START, "$1'$2").replaceAll('"', '""')}"`;
}
