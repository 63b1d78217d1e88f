// A query and the reads beneath it as one PostgreSQL statement.
//
// Each list is a common table expression that reads its rows for each row of its parent list, and
// numbers them. The statement returns the lists side by side: its row number 3 has the third row of
// every list, or nulls where a list is shorter. So nothing travels inside JSON, no parent is
// repeated, and the driver and the ORM decode each value exactly as they do in a plain select.
import type { Found, Inlined, Join, Parents, Query, Row } from '../loader/base/query.js';
import type { Catalog, Value } from './catalog.js';
import { list, raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { orderClause } from './order.js';
import { Outputs } from './outputs.js';
import type { Reader, Statement } from './outputs.js';
import { matchValues, readParentKey } from './parents.js';
import { mapValues, nest, selectRows, selectSlice, valuesOf } from './rows.js';
import type { Rows } from './rows.js';
import { openRows } from './source.js';
import { subquery } from './subquery.js';
import { selectTotals } from './totals.js';

/** The statement so far. */
interface Lists<OwnJoin extends Join> {
  readonly catalog: Catalog<OwnJoin>;
  readonly outputs: Outputs;
  /** `_list0 as (…)`, with each parent before its children. */
  readonly definitions: Sql[];
}

/** Given the statement's rows, returns what was inlined for a list's row at each index. */
type InlinedReader = (
  results: readonly Row[],
) => (index: number) => NonNullable<Found['inlined']>[number];

/** A count or an `exists`, which is more values of its parent's row. */
interface Summary {
  readonly join: Sql;
  readonly values: readonly Value[];
}

export function inlineStatement<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
): Statement<Found[]> {
  const outputs = new Outputs();
  const definitions: Sql[] = [];
  const readNumber = outputs.add({ sql: raw('_number') });
  const readOwnNumber = outputs.add({ sql: raw('_list0._number') });
  const rows = nest('_found', selectRows(catalog, withJoinColumns(query)));
  const own = addList({ catalog, outputs, definitions }, query, rows);
  const readKey = outputs.addAll(own.parentKey);
  const keys = query.parents?.keys;

  const named = outputs.all.map((output) => sql`${output.sql} as ${raw(output.name)}`);
  // `distinct on` removes nothing, but tells the planner that the numbers are unique. Without it, the
  // estimate multiplies with each list, and JIT compiling took 1.6 s of a statement of 0.08 s.
  const tables = definitions.map((_, index) =>
    raw(
      index
        ? ` full join (select distinct on (_number) * from _list${index}) as _list${index} using (_number)`
        : '_list0',
    ),
  );
  return {
    outputs: outputs.all.map((output) => ({ ...output, sql: raw(output.name) })),
    from: sql`(with ${list(definitions)} select ${list(named)} from ${list(tables, '')}) as _all`,
    read(unordered) {
      const results = new Array<Row>(unordered.length);
      for (const result of unordered) results[Number(readNumber(result)) - 1] = result;
      const readFound = own.read(results);
      return results
        .filter((result) => readOwnNumber(result) !== null)
        .map((result, index) => {
          const parentKey = keys && readParentKey(keys, rows.parentKey, readKey(result));
          return { ...readFound(index), parentKey };
        });
    },
  };
}

/** Defines the list of these rows, and the lists beneath it. */
function addList<OwnJoin extends Join>(
  lists: Lists<OwnJoin>,
  query: Query<OwnJoin>,
  rows: Rows,
): { parentKey: readonly Value[]; read: (results: readonly Row[]) => (index: number) => Found } {
  const { catalog, outputs, definitions } = lists;
  const { inlined = [] } = query;
  const { columns: names } = withJoinColumns(query);
  const keyIn = ({ columns }: Rows, one: Inlined<OwnJoin>): Sql[] =>
    joinOf(one).from.map((name) => (columns[names.indexOf(name)] as Value).sql);
  const summaries = inlined.map((one, index) => summarize(catalog, one, keyIn(rows, one), index));

  const name = `_list${definitions.length}`;
  const order = orderClause(catalog.dialect, rows.sorts);
  const number = { sql: sql`cast(row_number() over (${order}) as integer)` };
  const values = [number, ...valuesOf(rows), ...summaries.flatMap((one) => one?.values ?? [])];
  const from = list([rows.from, ...summaries.flatMap((one) => one?.join ?? [])], ' cross join ');
  const { select, outer } = subquery(name, [{ values, from }]);
  definitions.push(sql`${raw(name)} (_number) as (${select})`);

  const own = mapValues(rows, raw(name), outer);
  const readRow = outputs.addRow(catalog.dialect, query, own);
  const readers = inlined.map((one, index): InlinedReader => {
    if (one.kind === 'rows') return addChildList(lists, one.query, own, keyIn(own, one));
    const summary = (summaries[index] as Summary).values.map(outer);
    const read = one.kind === 'totals' ? outputs.addTotals(summary) : readFlag(outputs, summary);
    return (results) => (at) => read(results[at] as Row);
  });
  return {
    parentKey: own.parentKey,
    read(results) {
      const beneath = readers.map((reader) => reader(results));
      return (index) => {
        const { row, position } = readRow(results[index] as Row);
        return { row, position, inlined: beneath.map((read) => read(index)) };
      };
    },
  };
}

function addChildList<OwnJoin extends Join>(
  lists: Lists<OwnJoin>,
  query: Query<OwnJoin>,
  parent: Rows,
  key: readonly Sql[],
): InlinedReader {
  const slice = selectSlice(lists.catalog, withJoinColumns(query), matchValues(key), query);
  const rows = nest('_rows', slice);
  const own = addList(lists, query, {
    ...rows,
    from: sql`${parent.from} cross join lateral ${rows.from}`,
    parentKey: [{ sql: sql`${parent.from}._number` }],
  });
  const readParent = lists.outputs.add(own.parentKey[0] as Value);
  return (results) => {
    const readFound = own.read(results);
    const byParent: Found[][] = [];
    for (let index = 0; index < results.length; index++) {
      const number = readParent(results[index] as Row);
      if (number === null) break;
      (byParent[Number(number) - 1] ??= []).push(readFound(index));
    }
    return (index) => byParent[index] ?? [];
  };
}

function summarize<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  { kind, query }: Inlined<OwnJoin>,
  key: readonly Sql[],
  index: number,
): Summary | undefined {
  if (kind === 'rows') return undefined;
  const match = matchValues(key);
  const source =
    kind === 'totals'
      ? selectTotals(catalog, query, match)
      : {
          values: [{ sql: sql`count(*)` }],
          from: sql`(select from ${openRows(catalog, query, match).from} limit 1) as _first`,
        };
  const summary = subquery(`_summary${index}`, [source]);
  return { join: sql`lateral ${summary.sql}`, values: source.values.map(summary.outer) };
}

function readFlag(outputs: Outputs, count: readonly Value[]): Reader<boolean> {
  const read = outputs.addTotals(count);
  return (result) => read(result).count > 0;
}

function withJoinColumns<OwnJoin extends Join>(query: Query<OwnJoin>): Query<OwnJoin> {
  const joined = query.inlined?.flatMap((one) => joinOf(one).from) ?? [];
  return { ...query, columns: [...query.columns, ...joined] };
}

function joinOf({ query }: Inlined): Join {
  return (query.parents as Parents).join;
}
