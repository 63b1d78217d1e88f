import { isSQLWrapper } from 'drizzle-orm';
import type { Column, Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import { native, raw } from '../sql/fragment.js';
import { toCondition } from './fragments.js';
import type { ColumnDefinition, TableDefinition } from './definitions.js';
import type { DrizzleDriver } from './session.js';
import { codecOf, expressionValue } from './values.js';

export function describeTable(
  key: string,
  { name, fields, primaryKey, handle }: TableDefinition,
  relations: Table['relations'],
  driver: DrizzleDriver,
): Table {
  const natives = Array.from(fields.values(), (field) => field.outer);
  return {
    key,
    columns: new Map(Array.from(fields, ([key, field]) => [key, describeColumn(field, driver)])),
    hiddenColumns: [],
    primaryKey,
    relations,
    open: (alias) => ({ from: raw(`${name} "${alias}"`), scope: undefined }),
    condition(alias, build, owner) {
      const built = unawaited(build(handle(alias)));
      if (built === undefined) return undefined;
      if (isSQLWrapper(built)) return native(built);
      throw new TypeError(
        `The where of ${owner} must return a condition, such as eq(…), or undefined. It cannot be async.`,
      );
    },
    expression: (alias, build, owner) =>
      expressionValue(unawaited(build(handle(alias))), owner, driver),
    outerColumn: (key) => native(fields.get(key)?.outer),
    exportCondition: (condition) => toCondition(condition, natives, driver),
  };
}

function describeColumn(column: ColumnDefinition, driver: DrizzleDriver): Column {
  const { name, nullable } = column;
  const value = { ...codecOf(column.native, driver), nullable, sql: raw(name) };
  return (alias) => ({ ...value, sql: raw(`"${alias}".${name}`) });
}
