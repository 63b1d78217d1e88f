// Writes the loader's statements for PostgreSQL, MySQL, MariaDB and SQLite. It knows no ORM.
//
// An adapter that can run any SQL describes its tables in a `Catalog`, calls one of the functions
// below, runs `select <outputs> from <from>`, and passes the rows to `read`. `sqlAdapter` does that
// for Drizzle and Kysely. `flatten` turns SQL into the arguments of an ORM's own tag.
//
// An adapter that must keep its ORM's query builder takes the pieces that it needs. It wraps the
// ORM's text in `raw`, and gets text back from `toText`, with placeholders of its own choice.
// - `nest('_rows', selectRows(catalog, { ...query, columns: primaryKey }))` is a subquery that picks
//   the rows: parents, limits, ranges and all. Join it on `columns`, order by `sorts`, and select
//   `parentKey` for `readParentKey`. A `Table` may itself be a subquery that the ORM wrote.
// - `dialect.isIn`, and `keyTable` with `needsOrdinals`, match keys (dialects/, parents.ts).
// - `orderItems` places nulls, and `limitClause` writes a limit (order.ts).
// - `buildFilter` writes a condition (filter.ts), and `valueThrough` a term with `via` (source.ts).
// - `selectPosition` and `bindPosition` keep every digit of a cursor (positions.ts).
// - `aggregate` and `checkAggregate` (aggregates.ts); `kindOf` and `cursorType` (sql-types.ts).
import type {
  Counted,
  CountQuery,
  Found,
  Join,
  Key,
  Query,
  TotalsQuery,
} from '../loader/base/query.js';
import type { Catalog, Column } from './catalog.js';
import { EMPTY, list, sql } from './fragment.js';
import { inlineStatement } from './inline.js';
import { FIRST_ROW, sliceClause } from './order.js';
import { Outputs } from './outputs.js';
import type { Output, Statement } from './outputs.js';
import { keyColumns, keyTable, matchAll, matchKeys, readParentKey } from './parents.js';
import { selectRows } from './rows.js';
import { openRows, rowsOfOuter } from './source.js';
import { selectTotals } from './totals.js';

export function findStatement<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
): Statement<Found[]> {
  if (query.inlined?.length) return inlineStatement(catalog, query);
  const { dialect } = catalog;
  const rows = selectRows(catalog, query);
  const outputs = new Outputs();
  rows.columns.forEach((value, index) => outputs.add(value, query.columns[index]));
  const readRow = outputs.addRow(dialect, query, rows);
  const readKey = outputs.addAll(rows.parentKey);
  const keys = query.parents?.keys;

  const [first, ...others] = outputs.all as [Output, ...Output[]];
  const hint = dialect.sortHint(rows.columns.map(({ column }) => column as Column));
  return {
    outputs: [{ ...first, sql: sql`${hint}${first.sql}` }, ...others],
    from: rows.from,
    read: (results) =>
      results.map((result) => {
        const { row, position } = readRow(result);
        const parentKey = keys && readParentKey(keys, rows.parentKey, readKey(result));
        return { row, position, parentKey };
      }),
  };
}

export function totalsStatement<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: TotalsQuery<OwnJoin>,
): Statement<Counted[]> {
  const keys = query.parents?.keys ?? [];
  const { from, parentKey, values } = selectTotals(
    catalog,
    query,
    matchKeys(catalog.dialect, keys),
  );
  const outputs = new Outputs();
  const readTotals = outputs.addTotals(values);
  const readKey = outputs.addAll(parentKey);
  const parts = parentKey.map((part) => part.sql);
  return {
    outputs: outputs.all,
    from: sql`${from}${parts.length ? sql` group by ${list(parts)}` : EMPTY}`,
    read: (results) =>
      results.map((result) => ({
        ...readTotals(result),
        parentKey: readParentKey(keys, parentKey, readKey(result)),
      })),
  };
}

/** The keys of the parents that have a row. Without parents, one empty key if there is any row. */
export function existsStatement<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: CountQuery<OwnJoin>,
): Statement<Key[]> {
  if (!query.parents) {
    const rows = openRows(catalog, query, matchAll).from;
    const from = sql`${rows}${sliceClause(catalog.dialect, [], FIRST_ROW)}`;
    return { outputs: [{ name: '_v0', sql: sql`1` }], from, read: (all) => all.map(() => []) };
  }
  const { join, keys } = query.parents;
  const parents = keyTable(catalog.dialect, { ...keyColumns(catalog, query.model, join), keys });
  const { from } = rowsOfOuter(catalog, query, parents.parts, []);
  return {
    outputs: [{ name: '_v0', ...parents.ordinal }],
    from: sql`${parents.sql} where exists (select 1 from ${from})`,
    read: (results) => results.map((result) => keys[Number(result['_v0'])] as Key),
  };
}
