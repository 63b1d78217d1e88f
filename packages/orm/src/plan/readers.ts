import { perAlias } from '@graphql-selected/runtime';
import type { UntypedEntry } from '@graphql-selected/runtime';
import type { Column } from '../adapter.js';
import type { Sql } from '../sql/fragment.js';
import { planValue } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import type { Source } from '../statement/planner.js';

/** Gives one property of a row's object, from the values that the statement gave for the row. */
export type Reader = (values: readonly unknown[]) => unknown;

/** Collects what one row selects. Each method gives the reader for what it added. */
export interface RowBuilder extends Source {
  add(plan: Plan): Reader;
  column(column: Column): Reader;
}

/** Appends a plan's SQL to the items of a tuple, and gives the reader of its place there. */
export function addItem(items: Sql[], { sql, read }: Plan): Reader {
  const index = items.push(sql) - 1;
  return (values) => read(values[index]);
}

export function rowBuilder({ type, alias }: Source, items: Sql[]): RowBuilder {
  const columns = new Map<Column, Reader>();
  const add = (plan: Plan): Reader => addItem(items, plan);
  const column = (one: Column): Reader => {
    const reader = columns.get(one) ?? add(planValue(one(alias)));
    columns.set(one, reader);
    return reader;
  };
  return { type, alias, add, column };
}

/** One entry gives a plain value; several, a function that the default resolver calls. */
export function readPerAlias(
  entries: readonly UntypedEntry[],
  plan: (entry: UntypedEntry) => Reader,
): Reader {
  const readers = new Map(entries.map((entry) => [entry, plan(entry)]));
  const [only] = readers.values();
  if (only && readers.size === 1) return only;
  return (values) => perAlias(entries, (entry) => readers.get(entry)?.(values));
}
