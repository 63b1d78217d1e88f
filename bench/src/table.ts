export function printRow(cells: readonly unknown[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Starts a Markdown table with one column of names, and then columns of figures. */
export function printHeader(names: string, figures: readonly string[]): void {
  printRow([names, ...figures]);
  printRow(['---', ...figures.map(() => '---:')]);
}
