// The rules of a type as one `FindOptionsWhere`, for a query of the user's.
import { Raw } from 'typeorm';
import type { Filter } from '../../../loader/base/adapter.js';
import type { Model } from '../../../model/model.js';
import { buildFilter } from '../../../sql/filter.js';
import { list, sql } from '../../../sql/fragment.js';
import type { EntityCatalog } from './catalog.js';
import { Printer } from './parameters.js';
import { rowKeyOf } from './pick-rows.js';
import { NO_ROWS, prepareWhere } from './where.js';

/** Two of these conditions may meet in one query, so each names its parameters in its own way. */
let subqueries = 0;

export function toCondition(
  catalog: EntityCatalog,
  filter: Filter | undefined,
  model: Model,
): object {
  return filter ? (asGiven(catalog, filter, model) ?? asSubquery(catalog, filter, model)) : {};
}

/** TypeORM can join two conditions with `and` only as one object, so they must share no property. */
function asGiven(catalog: EntityCatalog, filter: Filter, model: Model): object | undefined {
  if (filter.op === 'where') {
    const where = prepareWhere(catalog.dataSource, catalog.entityOf(model), filter.where as object);
    return where === NO_ROWS ? undefined : (where ?? {});
  }
  if (filter.op !== 'and') return undefined;
  const parts = filter.filters.map((inner) => asGiven(catalog, inner, model));
  if (parts.some((part) => !part || Array.isArray(part))) return undefined;
  const entries = parts.flatMap((part) => Object.entries(part as object));
  const merged = Object.fromEntries(entries) as object;
  return Object.keys(merged).length === entries.length ? merged : undefined;
}

/** `{ id: Raw(…) }`, which says that the row's key is that of a row that meets the filter. */
function asSubquery(catalog: EntityCatalog, filter: Filter, model: Model): object {
  const entity = catalog.entityOf(model);
  const key = rowKeyOf(entity);
  const [first] = entity.primaryColumns;
  if (!first) {
    throw new Error(
      `visible() cannot join the rules of ${entity.name} into one condition, because it has no primary key. Give it a @PrimaryColumn, or a single where.`,
    );
  }
  const table = catalog.table(model, true);
  const selected = list(key.map((name) => table.column(name).sql));
  const condition = buildFilter(catalog.dialect, table, filter);
  const printer = new Printer(`_visible${subqueries++}_`);
  const keys = printer.print(sql`select ${selected} from ${table.sql} where ${condition}`);
  const isVisible = Raw((path) => {
    const alias = path.slice(0, -first.propertyPath.length);
    return `(${key.map((name) => alias + name).join(', ')}) in (${keys})`;
  }, printer.parameters);
  return first.propertyPath
    .split('.')
    .reduceRight<object>((inner, name) => ({ [name]: inner }), isVisible);
}
