import type { Column, Table } from '../adapter.js';
import { listOf } from '../errors.js';
import {
  checkOptions,
  FILTER,
  FUNCTION,
  isRecord,
  NAME,
  NAMES,
  ROWS_RULES,
} from './check-options.js';
import type {
  Aggregate,
  FieldModel,
  Hook,
  Model,
  Origin,
  RelationModel,
  RowsOptions,
  Transform,
} from './model.js';

interface FieldOptions extends RowsOptions, Partial<Record<Aggregate['name'], string>> {
  readonly column?: string;
  readonly relation?: string;
  readonly sql?: Hook;
  readonly columns?: readonly string[];
  readonly transform?: Transform;
}

interface FieldOwner {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly table: Table;
  readonly tableHooks: Model['tableHooks'];
  /** Whether the type lists a field of this name. */
  readonly isListed: (name: string) => boolean;
}

const AGGREGATE_NAMES = ['count', 'sum', 'avg', 'min', 'max'] as const;

/** The options that say where a value comes from. */
const ORIGINS = ['column', 'sql', ...AGGREGATE_NAMES] as const;

const COMMON_RULES = { columns: NAMES, transform: FUNCTION };
const VALUE_RULES = {
  ...Object.fromEntries(ORIGINS.map((key) => [key, NAME])),
  sql: FUNCTION,
  ...COMMON_RULES,
};
const AGGREGATE_RULES = { ...VALUE_RULES, filter: FILTER };
const RELATION_RULES = { relation: NAME, ...ROWS_RULES, ...COMMON_RULES };

/** Checks one entry of `fields` against its table. */
export function readField(name: string, mapping: unknown, place: FieldOwner): FieldModel {
  const { owner, table } = place;
  const given = mapping === true ? {} : mapping;
  if (!isRecord(given)) {
    throw new TypeError(`${owner} must be true or an object of options. To hide it, leave it out.`);
  }
  const hasOwnResolver = Object.keys(given).join() === 'columns';
  const takesNamesake = !ORIGINS.some((key) => given[key]) && !hasOwnResolver;
  const isRelation = !!given['relation'] || (takesNamesake && table.relations.has(name));
  const valueRules = AGGREGATE_NAMES.some((key) => given[key]) ? AGGREGATE_RULES : VALUE_RULES;
  const rules = isRelation ? RELATION_RULES : valueRules;
  const isPlaced = isRelation || table.columns.has(name);
  if (!isPlaced && ![...ORIGINS, 'columns', 'transform'].some((key) => given[key])) {
    throw new Error(
      `${owner}: the table "${table.key}" has no column or relation "${name}". Its columns are: ${listOf(table.columns.keys())}. Its relations are: ${listOf(table.relations.keys())}.`,
    );
  }
  const options = checkOptions<FieldOptions>(given, rules, owner);
  const { transform } = options;
  const columns = new Map(options.columns?.map((key) => [key, columnOf(table, key, owner)]));
  if (isRelation) {
    return { relation: readRelation(options.relation ?? name, options, place), columns, transform };
  }
  return { origin: readOrigin(name, options, place), columns, transform };
}

export function columnOf(table: Table, key: string, owner: string): Column {
  const column = table.columns.get(key);
  if (column) return column;
  throw new Error(
    `${owner}: the table "${table.key}" has no column "${key}". Its columns are: ${listOf(table.columns.keys())}.`,
  );
}

function readOrigin(name: string, options: FieldOptions, place: FieldOwner): Origin | undefined {
  const { owner, table } = place;
  const { column, sql, columns, transform } = options;
  const [given, another] = ORIGINS.filter((key) => options[key]);
  if (another) throw new TypeError(`${owner} has both ${given} and ${another}: keep one.`);
  if (sql) return { sql };
  if (column) return { column: columnOf(table, column, owner), key: column };
  const aggregate = AGGREGATE_NAMES.find((key) => key === given);
  if (aggregate) return { aggregate: readAggregate(aggregate, options, place) };
  const hasOwnResolver = columns && !transform;
  const namesake = hasOwnResolver ? undefined : table.columns.get(name);
  return namesake && { column: namesake, key: name };
}

function readAggregate(
  name: Aggregate['name'],
  options: FieldOptions,
  place: FieldOwner,
): Aggregate {
  const { [name]: target = '', filter } = options;
  const over = (path: string): Pick<Aggregate, 'path' | 'unlisted' | 'filter'> => {
    const unlisted = place.isListed(path) ? undefined : readRelation(path, {}, place);
    return { path, unlisted, filter };
  };
  if (name === 'count') return { name, ...over(target) };
  const split = target.lastIndexOf('.');
  if (split > 0) return { name, field: target.slice(split + 1), ...over(target.slice(0, split)) };
  throw new TypeError(
    `The option ${name} of ${place.owner} must be a relation and one of its fields, as in 'items.price'.`,
  );
}

function readRelation(path: string, options: RowsOptions, place: FieldOwner): RelationModel {
  const { owner, table, tableHooks } = place;
  let from = table;
  const steps = path.split('.').flatMap((name) => {
    const joins = from.relations.get(name)?.();
    const last = joins?.at(-1);
    if (!joins || !last) {
      throw new Error(
        `${owner}: the table "${from.key}" has no relation "${name}". Its relations are: ${listOf(from.relations.keys())}.`,
      );
    }
    const missed = last.hiddenTables.find((hidden) => tableHooks.has(hidden));
    if (missed) {
      throw new Error(
        `${owner}: the relation "${name}" would pass through the table "${missed.key}" without its hook. Name each step instead, as in relation: 'relationToJunction.relationToTarget'.`,
      );
    }
    from = last.target;
    return joins.map((join) => ({ ...join, name: join === last ? name : undefined }));
  });
  return { path, steps, target: from, options };
}
