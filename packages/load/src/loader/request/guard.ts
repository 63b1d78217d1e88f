// The option `guardColumns`. Resolvers get a proxy, so the ORM's own object stays as it was.
import type { Model } from '../../model/model.js';
import type { Row, RowAccess } from '../base/adapter.js';
import type { RowType } from '../plan/plan.js';

/** Reading this key of a guarded row gives what is behind the proxy. */
const BEHIND = Symbol('behind the guard');

interface Guard {
  readonly type: RowType;
  readonly missing: ReadonlySet<string>;
  readonly rows: RowAccess;
}

/** Returns a function that guards a row which was read with these columns. */
export function guardFor(
  rows: RowAccess,
  type: RowType,
  loaded: readonly string[],
): (row: Row) => Row {
  const { columns, hidden, relations } = type.model;
  const embedded = [...relations.values()]
    .filter(({ isEmbedded }) => isEmbedded)
    .map(({ name }) => name);
  const missing = without([...columns, ...hidden, ...embedded], loaded);
  if (!missing.size) return (row) => row;
  const handler = handlerFor({ type, missing, rows });
  return (row) => (rows.isShared?.(row) ? row : new Proxy(row, handler));
}

/** Lets the loader read a guarded row freely. The copies that it makes of one are guarded too. */
export function seeingThroughGuards(rows: RowAccess): RowAccess {
  return {
    holds: (row, column, model) => rows.holds(unguarded(row), column, model),
    read: (row, column, model) => rows.read(unguarded(row), column, model),
    readRelation: (row, relation, model) => rows.readRelation(unguarded(row), relation, model),
    isShared: (row) => Boolean(rows.isShared?.(unguarded(row))),
    withColumns: (row, reloaded, columns, model) =>
      copyGuarded(row, (own) => rows.withColumns(own, reloaded, columns, model), columns),
    withValues: (row, values, model) =>
      copyGuarded(row, (own) => rows.withValues(own, values, model), Object.keys(values)),
  };
}

/** `copy` gets the row without its guard, and adds the properties in `added`. */
export function copyGuarded(row: Row, copy: (row: Row) => Row, added: readonly string[] = []): Row {
  const behind = behindOf(row);
  if (!behind) return copy(row);
  const missing = without(behind.guard.missing, added);
  return new Proxy(copy(behind.row), handlerFor({ ...behind.guard, missing }));
}

function handlerFor(guard: Guard): ProxyHandler<Row> {
  const { type, missing, rows } = guard;
  const isMissing = (row: Row, name: string | symbol): boolean =>
    missing.has(name as string) && !rows.holds(row, name as string, type.model);
  return {
    get(row, name, receiver): unknown {
      if (isMissing(row, name)) throw notLoaded(type.name, type.model, String(name));
      if (name === BEHIND) return { row, guard };
      // An ORM's `toJSON` reads every column, and leaves out those that are not there.
      const value: unknown = Reflect.get(row, name, receiver);
      return name === 'toJSON' && typeof value === 'function' ? value.bind(row) : value;
    },
    // A class may declare each column as a property, which a spread would then read.
    ownKeys: (row) =>
      Reflect.ownKeys(row).filter((name) => !Object.isExtensible(row) || !isMissing(row, name)),
  };
}

function notLoaded(typeName: string, model: Model, column: string): Error {
  return new Error(
    `${model.name}.${column} was read, but it is not loaded. For middleware, add it to the mapping: ${typeName}: { columns: ['${column}'] }. For a resolver, list it in reads(), or in the \`columns\` of the root call.`,
  );
}

function behindOf(row: Row): { row: Row; guard: Guard } | undefined {
  return (row as { [BEHIND]?: { row: Row; guard: Guard } })[BEHIND];
}

function unguarded(row: Row): Row {
  return behindOf(row)?.row ?? row;
}

/** An embedded object is there if any of its columns is. */
function without(names: Iterable<string>, columns: readonly string[]): Set<string> {
  const rest = new Set(names);
  for (const column of columns)
    if (!rest.delete(column)) rest.delete(column.split('.')[0] as string);
  return rest;
}
