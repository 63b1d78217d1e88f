import type { Column, Relation, Table } from '../adapter.js';
import { listOf } from '../errors.js';
import { checkOptions, FUNCTION, isRecord, NAME, NAMES, ROWS_RULES } from './check-options.js';
import type { FieldModel, Hook, Model, Origin, RowsOptions, Transform } from './model.js';

interface FieldOptions extends RowsOptions {
  readonly column?: string;
  readonly relation?: string;
  readonly sql?: Hook;
  readonly columns?: readonly string[];
  readonly transform?: Transform;
}

interface Place {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly table: Table;
  readonly tableHooks: Model['tableHooks'];
}

const COMMON_RULES = { columns: NAMES, transform: FUNCTION };
const VALUE_RULES = { column: NAME, sql: FUNCTION, ...COMMON_RULES };
const RELATION_RULES = { relation: NAME, ...ROWS_RULES, ...COMMON_RULES };

/** Checks one entry of `fields` against its table. */
export function readField(name: string, mapping: unknown, place: Place): FieldModel {
  const { owner, table } = place;
  const given = mapping === true ? {} : mapping;
  if (!isRecord(given)) {
    throw new TypeError(`${owner} must be true or an object of options. To hide it, leave it out.`);
  }
  const hasOwnResolver = Object.keys(given).join() === 'columns';
  const takesNamesake = !given['column'] && !given['sql'] && !hasOwnResolver;
  const isRelation = !!given['relation'] || (takesNamesake && table.relations.has(name));
  const rules = isRelation ? RELATION_RULES : VALUE_RULES;
  const isPlaced = isRelation || table.columns.has(name);
  if (!isPlaced && !['column', 'sql', 'columns', 'transform'].some((key) => given[key])) {
    throw new Error(
      `${owner}: the table "${table.key}" has no column or relation "${name}". Its columns are: ${listOf(table.columns.keys())}. Its relations are: ${listOf(table.relations.keys())}.`,
    );
  }
  const options = checkOptions<FieldOptions>(given, rules, owner);
  const { transform } = options;
  const columns = new Map(options.columns?.map((key) => [key, columnOf(table, key, owner)]));
  if (isRelation) {
    return { steps: readSteps(options.relation ?? name, place), rows: options, columns, transform };
  }
  return { origin: readOrigin(name, options, place), rows: {}, columns, transform };
}

export function columnOf(table: Table, key: string, owner: string): Column {
  const column = table.columns.get(key);
  if (column) return column;
  throw new Error(
    `${owner}: the table "${table.key}" has no column "${key}". Its columns are: ${listOf(table.columns.keys())}.`,
  );
}

function readOrigin(name: string, options: FieldOptions, place: Place): Origin | undefined {
  const { owner, table } = place;
  const { column, sql, columns, transform } = options;
  if (column && sql) throw new TypeError(`${owner} has both column and sql: keep one.`);
  if (sql) return { sql };
  if (column) return { column: columnOf(table, column, owner) };
  const hasOwnResolver = columns && !transform;
  const namesake = hasOwnResolver ? undefined : table.columns.get(name);
  return namesake && { column: namesake };
}

function readSteps(path: string, { owner, table, tableHooks }: Place): Relation[] {
  let from = table;
  return path.split('.').map((name) => {
    const relation = from.relations.get(name)?.();
    if (!relation) {
      throw new Error(
        `${owner}: the table "${from.key}" has no relation "${name}". Its relations are: ${listOf(from.relations.keys())}.`,
      );
    }
    const missed = relation.hiddenTables.find((hidden) => tableHooks.has(hidden));
    if (missed) {
      throw new Error(
        `${owner}: the relation "${name}" would pass through the table "${missed.key}" without its hook. Name each step instead, as in relation: 'relationToJunction.relationToTarget'.`,
      );
    }
    from = relation.target;
    return relation;
  });
}
