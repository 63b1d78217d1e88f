import { shop } from './db/tables.js';

/** A statement laid out for the demo: without quotes or the schema's name, and on short lines. */
export function readableSql(statement: string): string {
  const short = statement.replaceAll(`"${shop.schemaName}".`, '').replaceAll('"', '');
  // An inlined statement has a part for each list, and gets a line for each.
  if (short.includes('(with '))
    return short.replace(/ (?=_list\d+ \(|cross join |full join )/g, '\n  ');
  return short.replace(/ (?=from |inner join |where |order by )/g, (space, at: number) => {
    const before = short.slice(0, at);
    const isInSubquery = before.split('(').length > before.split(')').length;
    return isInSubquery ? space : '\n  ';
  });
}
