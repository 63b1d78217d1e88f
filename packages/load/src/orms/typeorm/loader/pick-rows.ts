// Makes a query builder read the rows of a query, in their order. `sql/` writes the pieces.
import type { EntityMetadata, SelectQueryBuilder } from 'typeorm';
import type { Query, Row } from '../../../loader/base/adapter.js';
import { allOf, childrenOf } from '../../../loader/base/conditions.js';
import type { Value } from '../../../sql/catalog.js';
import { buildFilter, columnValue } from '../../../sql/filter.js';
import { areEqual, EMPTY, raw, sql } from '../../../sql/fragment.js';
import { orderClause, orderItems } from '../../../sql/order.js';
import type { Sort } from '../../../sql/order.js';
import { columnsOf, keyTable, needsOrdinals } from '../../../sql/parents.js';
import { nest, selectRows } from '../../../sql/rows.js';
import type { Rows } from '../../../sql/rows.js';
import type { EntityCatalog } from './catalog.js';
import { hasWindowFunctions } from './column-facts.js';
import type { TypeOrmJoin } from './joins.js';
import type { Printer } from './parameters.js';
import { pathsOf } from './tables.js';

export interface Statement {
  readonly catalog: EntityCatalog;
  readonly builder: SelectQueryBuilder<Row>;
  readonly printer: Printer;
}

export interface Picked extends Pick<Rows, 'parentKey' | 'sorts'> {
  /** If the statement leaves its rows unsorted, the number to sort them by. */
  readonly rank?: Value;
}

const NULLS = { first: 'NULLS FIRST', last: 'NULLS LAST' } as const;

/** The columns that identify a row. A view may have none. */
export function rowKeyOf(entity: EntityMetadata, join?: TypeOrmJoin): readonly string[] {
  const primaryKey = pathsOf(entity.primaryColumns);
  return primaryKey.length ? primaryKey : (join?.joinTable?.targetKey ?? []);
}

export function pickRows(statement: Statement, query: Query<TypeOrmJoin>): Picked {
  const { catalog } = statement;
  const { model, parents, perParent, ranges, orderBy } = query;
  const key = rowKeyOf(catalog.entityOf(model), parents?.join);
  const hasWideSort = key.length > 0 && sortsWideRows(catalog, query);
  const needsSubquery =
    perParent ?? ranges ?? parents?.join.joinTable ?? orderBy.find(({ via }) => via);
  return needsSubquery || hasWideSort
    ? pickInSubquery(statement, query, key, hasWideSort)
    : pickDirectly(statement, query);
}

/** With the builder's own clauses, which serve a root call, a to-one relation and a whole list. */
function pickDirectly(statement: Statement, query: Query<TypeOrmJoin>): Picked {
  const { catalog, builder, printer } = statement;
  const { dialect } = catalog;
  const { model, parents, limit, offset } = query;
  const table = catalog.table(model, false);
  const held = columnsOf(table, parents?.join.to ?? []);
  const hasOrdinals = parents && parents.keys.length > 1 && needsOrdinals(held.columns);
  let parentKey: Value[] = held.columns.map((column) => ({ sql: column.sql, column }));
  if (hasOrdinals) {
    const keys = { ...held, keys: parents.keys };
    const { parts, ordinal } = keyTable(dialect, keys);
    const own = parentKey.map((part) => part.sql);
    const on = printer.print(areEqual(own, parts));
    builder.innerJoin(printer.print(dialect.keyTable(keys)), '_keys', on);
    parentKey = [ordinal];
  } else if (parents?.keys.length === 1) {
    parentKey = [];
  }
  const filter = allOf(query.filter, hasOrdinals ? undefined : childrenOf(parents));
  if (filter) builder.andWhere(printer.print(buildFilter(dialect, table, filter)));

  const sorts = query.orderBy.map((term) => ({
    value: columnValue(table, term.column),
    direction: term,
  }));
  sortBy(statement, sorts);
  // MySQL takes no offset without a limit.
  if (offset > 0) builder.limit(limit ?? Number.MAX_SAFE_INTEGER).offset(offset);
  else builder.limit(limit);
  return { parentKey, sorts };
}

/** A subquery finds the keys of the rows, with whatever the builder has no clause for. */
function pickInSubquery(
  statement: Statement,
  query: Query<TypeOrmJoin>,
  key: readonly string[],
  hasWideSort: boolean,
): Picked {
  const { catalog, builder, printer } = statement;
  const rows = nest('_picked', selectRows(catalog, { ...query, columns: key }));
  const order = orderClause(catalog.dialect, rows.sorts);
  const numbering = hasWideSort ? sql`, row_number() over (${order}) as _rank` : EMPTY;
  const own = columnsOf(catalog.table(query.model, false), key).columns.map((one) => one.sql);
  const picked = rows.columns.map((one) => one.sql);
  builder.innerJoin(
    printer.print(sql`(select _picked.*${numbering} from ${rows.from})`),
    '_picked',
    printer.print(areEqual(own, picked)),
  );
  if (hasWideSort) return { ...rows, rank: { sql: raw('_picked._rank') } };
  sortBy(statement, rows.sorts);
  return rows;
}

function sortBy({ catalog, builder, printer }: Statement, sorts: readonly Sort[]): void {
  for (const { value, direction } of sorts) {
    for (const item of orderItems(catalog.dialect, value.sql, direction)) {
      const nulls = item.nulls && NULLS[item.nulls];
      builder.addOrderBy(printer.print(item.sql), item.isDescending ? 'DESC' : 'ASC', nulls);
    }
  }
}

/** MySQL cannot sort rows with large JSON without a hint, for which the builder has no place. */
function sortsWideRows(catalog: EntityCatalog, query: Query<TypeOrmJoin>): boolean {
  const { dialect, dataSource } = catalog;
  if (dialect.name !== 'mysql' || !query.orderBy.length) return false;
  const { columns } = columnsOf(catalog.table(query.model, false), query.columns);
  return dialect.sortHint(columns) !== EMPTY && hasWindowFunctions(dataSource.driver);
}
