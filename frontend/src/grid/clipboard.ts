/** Blocks of cells as spreadsheets put them on the clipboard: tabs, line breaks, and quotes around awkward cells. */

export type Block = string[][];

/** A spreadsheet would run such text as a formula. A negative number is safe. */
const FORMULA = /^'*(?:[=@]|[+-](?![\d.,]+(?:e-?\d+)?$))/;

export function blockText(block: Block): string {
  const guarded = (cell: string) => (FORMULA.test(cell) ? `'${cell}` : cell);
  const quoted = (cell: string) => (/[\t\n\r]|^"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return block.map((cells) => `${cells.map((cell) => quoted(guarded(cell))).join("\t")}\n`).join("");
}

/** Where the quoted cell that starts here ends. Excel leaves a cell such as `"Soft" ground` unquoted. */
function quotedEnd(text: string, start: number): number | undefined {
  if (text[start] !== '"') return undefined;
  let end = text.indexOf('"', start + 1);
  while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end >= 0 && "\t\n".includes(text[end + 1] ?? "\n") ? end + 1 : undefined;
}

export function readBlock(clipboard: string): Block {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const [block, boundary]: [Block, RegExp] = [[], /[\t\n]|$/g];
  let cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    const closed = quotedEnd(text, start);
    boundary.lastIndex = start;
    const end = closed ?? boundary.exec(text)?.index ?? text.length;
    const cell = closed ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end);
    cells.push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
    if (text[end] !== "\t") {
      block.push(cells);
      cells = [];
    }
    start = end + 1;
  }
  return block;
}
