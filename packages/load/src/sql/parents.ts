// The ways to tie rows to their parents.
import type { Join, Key } from '../loader/base/query.js';
import type { Model } from '../model/model.js';
import type { Catalog, Column, Table, Value } from './catalog.js';
import { bindKey, keyName } from './dialects/dialect.js';
import type { Dialect, Keys } from './dialects/dialect.js';
import { areEqual, raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';

/** The columns that hold the parent's key: the target's own, or the join table's. */
export type KeyColumns = Omit<Keys, 'keys'>;

/** Given those columns, says which rows belong and how each names its parent. */
export type Match = (held: KeyColumns) => {
  /** A table to join, before the one that has the columns. */
  readonly keyTable?: Sql;
  readonly where?: Sql;
  readonly parentKey: readonly Value[];
};

/** The keys of a statement's parents, as the table `_keys`. */
export interface KeyTable {
  readonly sql: Sql;
  readonly parts: readonly Sql[];
  /** The key's index. */
  readonly ordinal: Value;
}

const ORDINAL: Value = { sql: /* @__PURE__ */ raw('_keys._ordinal') };

export function keyTable(dialect: Dialect, keys: Keys): KeyTable {
  return {
    sql: sql`${dialect.keyTable(keys)} as _keys`,
    parts: keys.columns.map((_, index) => sql`_keys.${keyName(index)}`),
    ordinal: ORDINAL,
  };
}

export function keyColumns<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  model: Model,
  join: OwnJoin,
): KeyColumns {
  const through = catalog.joinTable(join);
  return through
    ? columnsOf(through.table, through.toParent)
    : columnsOf(catalog.table(model, false), join.to ?? []);
}

export function columnsOf(table: Table, names: readonly string[]): KeyColumns {
  return { table: table.sql, columns: names.map((name) => table.column(name)) };
}

/**
 * Whether only the database can tell which key a row has. Two texts may be one key by the column's
 * collation, and `1.0` is the decimal `1.00`. Integers are matched in Node, which is cheaper.
 */
export function needsOrdinals(columns: readonly Column[]): boolean {
  return columns.some(({ kind, isCustom }) => isCustom || !['integer', 'bigint'].includes(kind));
}

function isPlainInteger(part: unknown): boolean {
  return typeof part !== 'string' || /^(0|-?[1-9]\d*)$/.test(part);
}

/** The rows of any of the keys. `readParentKey` reads its `parentKey`. */
export function matchKeys(dialect: Dialect, keys: readonly Key[]): Match {
  return (held) => {
    if (keys.length === 1) return matchValues(bindKey(held.columns, keys[0] as Key))(held);
    if (!needsOrdinals(held.columns) && keys.every((key) => key.every(isPlainInteger))) {
      return { ...matchAll(held), where: dialect.isIn({ ...held, keys }) };
    }
    const table = keyTable(dialect, { ...held, keys });
    return { ...matchValues(table.parts)(held), keyTable: table.sql, parentKey: [table.ordinal] };
  };
}

/** The rows of one parent, whose key may be in an outer query. */
export function matchValues(values: readonly Sql[]): Match {
  return ({ columns }) => {
    const own = columns.map((column) => column.sql);
    return { where: areEqual(own, values), parentKey: [] };
  };
}

export const matchAll: Match = ({ columns }) => ({
  parentKey: columns.map((column) => ({ sql: column.sql, column })),
});

/** `selected` is nothing for a single key, an ordinal, or the key's own columns. */
export function readParentKey(
  keys: readonly Key[],
  selected: readonly Value[],
  values: readonly unknown[],
): Key {
  return selected[0]?.column ? values : (keys[Number(values[0] ?? 0)] ?? []);
}
