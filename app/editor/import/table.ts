import { numberProblem, parseNumber, type Point, quote } from "../../../solver/doors/scene";

// Finds the x and y columns of a table, however it is separated and headed.

interface Row {
  line: number;
  text: string;
  cells: string[];
  /** Which of its cells are numbers, such as "011" for a label and a point. */
  pattern: string;
}

/** The first of these that finds the most points is the file's. */
const splitters: ((text: string) => string[])[] = [
  (text) => text.split(/[;\t|]/),
  (text) => text.split(/,\s+/),
  // In columns of a fixed width, a minus sign may take the place of the space.
  (text) => text.trim().split(/\s+|(?<=\d)(?=-\d*\.)/),
  (text) => text.match(/(?<=^|,)\s*("[^"]*"|[^,]*)/g) ?? [],
];

const looksNumeric = (cell: string) => /^[+−–-]?(\d+[.,]?\d*|[.,]\d+)(e[+−-]?\d+)?$/i.test(cell);

/** Without its quotes, and with Fortran's exponent respelt. */
const bare = (cell: string) =>
  cell
    .trim()
    .replace(/^["']+\s*|\s*["',]+$/g, "")
    .replace(/(?<=^[\d.+-]+)d(?=[+-]?\d+$)/i, "e");

function rowsOf(lines: string[], split: (text: string) => string[]): Row[] {
  return lines.flatMap((whole, index) => {
    // A spreadsheet's #N/A is a spoilt point, and no comment.
    const text = whole.replace(/^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|!|\/\/).*|\s(#|%|!|\/\/)\s.*/, "");
    const cells = split(text.normalize("NFKC").replace(/^\s*[([]([^()]*)[)\]],?\s*$/, "$1"))
      .map(bare)
      .filter(Boolean);
    const pattern = cells.map((cell) => Number(looksNumeric(cell))).join("");
    return cells.length > 0 ? { line: index + 1, text: whole.trim(), cells, pattern: pattern.replace(/0+$/, "") } : [];
  });
}

/** The rows with two numbers or more that are most alike. */
function dataIn(rows: Row[]): Row[] {
  const counts = new Map<string, number>();
  for (const { pattern } of rows) if (/1.*1/.test(pattern)) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return rows.filter(({ pattern }) => pattern === commonest);
}

function columnsOf(data: Row[], header?: Row): [x: number, y: number] {
  const numeric = [...data[0].pattern].flatMap((digit, column) => (digit === "1" ? column : []));
  const [x, y] = [/^x(?![a-z])/i, /^y(?![a-z])/i].map((name) =>
    header?.cells.length === data[0].cells.length ? numeric.filter((column) => name.test(header.cells[column])) : [],
  );
  const varies = (column: number) => data.some(({ cells }) => cells[column] !== data[0].cells[column]);
  const counts = (column: number) => data.every(({ cells }, k) => +cells[column] === +data[0].cells[column] + k);
  // A section that a CAD program saves has a third coordinate that stays the same, and it may be y.
  const varying = numeric.length > 2 ? numeric.filter(varies) : numeric;
  if (x.length === 1 && y.length === 1 && (varies(y[0]) || varying.length < 2)) return [x[0], y[0]];
  const left = varying.length > 2 && counts(varying[0]) ? varying.slice(1) : varying;
  if (left.length === 2) return [left[0], left[1]];
  throw new Error(`Line ${data[0].line} has ${numeric.length} numbers. Keep two columns, or head two of them x and y.`);
}

/** Sections of several elements have a line of 999.0 between them, which is as good as a heading. */
function withSeparatorsNamed(lines: string[]): string[] {
  const isSeparator = (line: string) => /^\s*999(\.0*)?([\s,;]+(999|0)(\.0*)?)*\s*$/.test(line);
  const hasNearPoint = lines.some((line) => !isSeparator(line) && /^[\s-]*[5-9]\d\d\b/.test(line));
  return hasNearPoint ? lines : lines.map((line) => (isSeparator(line) ? "Next element" : line));
}

/** The rows before the footnotes. Those start with words after the last run of points, and may hold numbers too. */
function withoutFootnotes(rows: Row[], data: Row[]): Row[] {
  const words = ({ text }: Row) => text.match(/\p{L}{2,}/gu)?.length ?? 0;
  const last = rows.indexOf(data.findLast((row) => words(row) <= words(data[data.length >> 1]))!);
  const first = rows.findIndex((row, index) => {
    if (index <= last) return false;
    const isApart = row.line > rows[index - 1].line + 1;
    if (row.pattern === data[0].pattern) return isApart;
    return !row.pattern.startsWith("1") || words(row) > 1 || (isApart && words(row) > 0);
  });
  return first < 0 ? rows : rows.slice(0, first);
}

/** The points in each part of a table. A line of words starts a new part. */
export function readTable(text: string): Point[][] {
  const lines = withSeparatorsNamed(text.split("\n"));
  const table = splitters
    .map((split) => rowsOf(lines, split))
    .map((all) => ({ rows: all, data: dataIn(all) }))
    .reduce((best, other) => (other.data.length > best.data.length ? other : best));
  if (table.data.length < 2)
    throw new Error("It holds no list of points. Put each point on a line of its own: x, then y.");
  const rows = withoutFootnotes(table.rows, table.data);
  const data = dataIn(rows);
  const start = rows.indexOf(data[0]);
  const columns = columnsOf(data, rows[start - 1]);
  // One comma that must be decimal settles those that might have marked thousands.
  const hasDecimalComma = data.some(({ cells }) =>
    columns.some((column) => cells[column].includes(",") && parseNumber(cells[column]) !== undefined),
  );

  function numberAt({ line, cells }: Row, column: number): number {
    const number = parseNumber(hasDecimalComma ? cells[column].replace(",", ".") : cells[column]);
    if (number === undefined) throw new Error(`Line ${line}: ${numberProblem(cells[column])}`);
    return number;
  }

  const isAlmostPoint = ({ cells }: Row) => columns.some((column) => looksNumeric(cells[column] ?? ""));
  // A title may hold a number, as in NACA 2412, but a second line with a fraction in it was meant as a point.
  const isSpoiltPoint = ({ cells, pattern }: Row, index: number) =>
    (index > 0 || pattern.startsWith("1")) &&
    cells.length <= data[0].cells.length &&
    cells.some((cell) => looksNumeric(cell) && /[.,]\d/.test(cell));
  const parts: Point[][] = [[]];
  for (const [index, row] of rows.entries()) {
    const isTitle = index < start - 1 || (index < start && !isSpoiltPoint(row, index));
    if (row.pattern === data[0].pattern) parts.at(-1)!.push(columns.map((column) => numberAt(row, column)) as Point);
    else if (isTitle || !isAlmostPoint(row)) parts.push([]);
    else {
      const doubt = row.line === lines.length ? " Is it cut short?" : "";
      throw new Error(`Line ${row.line} is not a point like the others: ${quote(row.text)}.${doubt}`);
    }
  }
  return parts.filter((part) => part.length > 0);
}
