// Hands what a statement found to the plugins, table by table.
import type { Found, Query, Row, Totals, TotalsQuery } from '../../loader/base/adapter.js';
import type { Model } from '../../model/model.js';
import { transformRows } from './plugins.js';
import type { Database } from './internals.js';
import type { Schema } from './tables.js';

export async function transformFound(
  schema: Schema,
  db: Database,
  { model, columns, inlined = [] }: Query,
  found: readonly Found[],
): Promise<Found[]> {
  const names = columns.map((column) => [column, dbNameOf(schema, model, column)] as const);
  const asSelected = found.map(({ row }) => {
    const selected: Row = {};
    for (const [name, dbName] of names) selected[dbName] = row[name];
    return selected;
  });
  const rows = await transformRows(db, model.name, asSelected);
  const beneath = await Promise.all(
    inlined.map(async ({ kind, query }, index) => {
      const results = found.map((one) => one.inlined?.[index]);
      if (kind === 'exists') return results as boolean[];
      if (kind === 'totals') return transformTotals(schema, db, query, results as Totals[]);
      const lists = results as Found[][];
      const all = await transformFound(schema, db, query, lists.flat());
      let end = 0;
      return lists.map(({ length }) => all.slice(end, (end += length)));
    }),
  );
  return found.map((one, index) => ({
    ...one,
    row: rows[index] as Row,
    inlined: one.inlined && beneath.map((results) => results[index] as Found[] | Totals | boolean),
  }));
}

/** A `min` or a `max` is a value of its column, so a plugin gets it under that name. */
export async function transformTotals<Own extends Totals>(
  schema: Schema,
  db: Database,
  { model, aggregates = [] }: TotalsQuery,
  totals: readonly Own[],
): Promise<Own[]> {
  const byAggregate = await Promise.all(
    aggregates.map(async ({ name, column }, index) => {
      const values = totals.map((one) => one.values?.[index]);
      if (name === 'sum' || name === 'avg') return values;
      const dbName = dbNameOf(schema, model, column);
      const asSelected = values.map((value) => ({ [dbName]: value }));
      return (await transformRows(db, model.name, asSelected)).map((row) => row[column] ?? null);
    }),
  );
  return totals.map((one, index) => ({ ...one, values: byAggregate.map((all) => all[index]) }));
}

function dbNameOf({ tables }: Schema, { name }: Model, column: string): string {
  return tables.get(name)?.columns.get(column)?.dbName ?? column;
}
