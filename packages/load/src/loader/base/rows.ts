import type { ColumnPath } from '../../model/model.js';
import type { Row, RowAccess } from './adapter.js';

/** Reads and copies plain objects, and instances that keep their values in their own properties. */
export const PLAIN_ROWS: RowAccess = {
  holds: (row, column) => valueAt(row, column) !== undefined,
  read: valueAt,
  readRelation: (row, { name }) => (isPlainValue(row[name]) ? row[name] : undefined),
  withColumns: (row, reloaded, columns) => copyWith(row, pickProperties(row, reloaded, columns)),
  withValues: copyWith,
};

/** The name of a column in a `Query`. */
export function columnName({ through, column }: ColumnPath): string {
  return [...through.map(({ name }) => name), column].join('.');
}

/** Every column of an embedded object that is null is null. */
export function valueAt(row: Row, column: string): unknown {
  if (!column.includes('.')) return row[column];
  return column
    .split('.')
    .reduce<unknown>((value, name) => (value == null ? value : (value as Row)[name]), row);
}

/** The copy has the row's class and own properties, so a resolver can call its methods or spread it. */
export function copyWith(row: Row, values: Row): Row {
  const prototype = Object.getPrototypeOf(row) as object | null;
  if (prototype === Object.prototype) return { ...row, ...values };
  const properties = {
    ...Object.getOwnPropertyDescriptors(row),
    ...Object.getOwnPropertyDescriptors(values),
  };
  return Object.create(prototype, properties) as Row;
}

/** The properties that hold the columns. An embedded object keeps the values that it had. */
export function pickProperties(row: Row, reloaded: Row, columns: readonly string[]): Row {
  const picked: Row = {};
  for (const column of columns) {
    const [name = '', ...path] = column.split('.');
    const [own, loaded] = [picked[name] ?? row[name], reloaded[name]];
    picked[name] =
      path.length && isEmbedded(own) && isEmbedded(loaded)
        ? copyWith(own, pickProperties(own, loaded, [path.join('.')]))
        : loaded;
  }
  return picked;
}

function isEmbedded(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isPlainValue(value: unknown): boolean {
  return typeof value === 'object' && !(value instanceof Promise);
}
