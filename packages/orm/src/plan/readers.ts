import { perAlias } from '@graphql-selected/runtime';
import type { UntypedEntry } from '@graphql-selected/runtime';
import type { Column } from '../adapter.js';
import { sizeOfJson } from '../request/result-size.js';
import type { Sql } from '../sql/fragment.js';
import { planValue } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import type { AliasedType } from '../statement/planner.js';

/** Returns one property of a row's object, from the values that the statement returned for the row. */
export type Reader = (values: readonly unknown[]) => unknown;

/**
 * Collects what one row selects. `add` and `column` return the reader for what they added, and take
 * how many times the response shows it.
 */
export interface RowBuilder extends AliasedType {
  add(plan: Plan, shown?: number): Reader;
  column(column: Column, shown?: number): Reader;
  /** The size of the values that are loaded once and shown again, as under several aliases. */
  repeatedBytes(values: readonly unknown[]): number;
}

/** Appends a plan's SQL to the items of a tuple, and returns the reader of its place there. */
export function addItem(items: Sql[], { sql, read }: Plan): Reader {
  const index = items.push(sql) - 1;
  return (values) => read(values[index]);
}

export function rowBuilder({ type, alias }: AliasedType, items: Sql[]): RowBuilder {
  const columns = new Map<Column, { index: number; read: Reader }>();
  const timesShown: number[] = [];
  const show = (index: number, shown: number): void => {
    timesShown[index] = (timesShown[index] ?? 0) + shown;
  };
  return {
    type,
    alias,
    add(plan, shown = 0) {
      show(items.length, shown);
      return addItem(items, plan);
    },
    column(column, shown = 0) {
      const item = columns.get(column) ?? {
        index: items.length,
        read: addItem(items, planValue(column(alias))),
      };
      columns.set(column, item);
      show(item.index, shown);
      return item.read;
    },
    repeatedBytes(values) {
      let bytes = 0;
      for (let index = 0; index < timesShown.length; index++) {
        const repeats = (timesShown[index] ?? 0) - 1;
        if (repeats > 0) bytes += repeats * sizeOfJson(JSON.stringify(values[index]));
      }
      return bytes;
    },
  };
}

/** One alias is a plain value. Several are a function, which the default resolver calls. */
export function readPerAlias(
  entries: readonly UntypedEntry[],
  plan: (entry: UntypedEntry) => Reader,
): Reader {
  const readers = entries.map(plan);
  const [only] = readers;
  if (only && readers.length === 1) return only;
  // One for all rows, each of which then keeps no more than its results.
  let next = 0;
  const indexOf = perAlias(entries, () => next++);
  return (values) => {
    const results = readers.map((read) => read(values));
    return (...field: Parameters<typeof indexOf>) => results[indexOf(...field)];
  };
}
