import { shop } from './db/tables.js';

/** A statement laid out for the demo: without quotes or long aliases, and with a line per clause. */
export function readableSql(statement: string): string {
  const short = statement
    .replaceAll(`"${shop.schemaName}".`, '')
    .replaceAll('"', '')
    // Drizzle names a join by its whole path, as in orders_items_product.
    .replace(/\b(?:customers|orders|products)_(?:[a-z]+_)*/g, '');

  // Each subquery that reads one table stays on one line.
  return short.replace(
    /\(select \* [^()]*(?:\([^()]*\)[^()]*)*\)| (?=from |inner join |left join |where )/g,
    (match, at: number) => (match === ' ' ? `\n${'  '.repeat(depthAt(short, at) + 1)}` : match),
  );
}

function depthAt(text: string, at: number): number {
  const before = text.slice(0, at);
  return before.split('(').length - before.split(')').length;
}
