import { badInput, quote } from '../errors.js';
import { isRecord } from '../mapping/check-options.js';
import type { RowsOptions } from '../mapping/model.js';
import { allOf, anyOf, not, TRUE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Planner, AliasedType } from '../statement/planner.js';
import { COMBINERS, comparison, splitKey } from './comparison.js';
import { namedFilter } from './named-filter.js';
import { relationFilter } from './relation-filter.js';
import type { RelationCounts } from './relation-filter.js';

const MAX_LEVELS = 10;
const MAX_CONDITIONS = 1000;

/** The state of one client's filter while it is read. */
interface Reading extends RelationCounts {
  readonly planner: Planner;
  readonly allowsRelations: boolean;
  /** Starts a sentence about the whole filter. */
  readonly name: string;
  conditions: number;
}

/** The condition of a client's filter, which may use only what the allow-list shows. */
export function filterCondition(
  planner: Planner,
  source: AliasedType,
  filter: unknown,
  option: RowsOptions['filter'],
): Sql | undefined {
  if (filter == null) return undefined;
  const allowsRelations = typeof option === 'object' && !!option.relations;
  const name = `A filter of ${source.type.name}`;
  const reading = { planner, allowsRelations, name, conditions: 0, relations: 0, lists: 0 };
  return readFilter(reading, source, filter, { label: name, level: 1 });
}

/** Where a filter stands inside the whole. */
interface FilterPosition {
  readonly label: string;
  readonly level: number;
}

function readFilter(
  reading: Reading,
  source: AliasedType,
  filter: unknown,
  { label, level }: FilterPosition,
): Sql | undefined {
  if (!isRecord(filter)) throw badInput(`${label} must be an object.`);
  if (level > MAX_LEVELS)
    throw badInput(`${reading.name} may be at most ${MAX_LEVELS} levels deep.`);
  const keys = Object.keys(filter).filter((key) => filter[key] !== undefined);
  if (!keys.length) count(reading);
  const conditions = keys.map((key) => readCondition(reading, source, [key, filter[key]], level));
  return keys.length ? allOf(conditions) : undefined;
}

/** A named filter or a listed field comes first, whatever else its name could mean. */
function readCondition(
  reading: Reading,
  source: AliasedType,
  [key, input]: readonly [string, unknown],
  level: number,
): Sql | undefined {
  const { planner } = reading;
  const { type } = source;
  const label = `the filter ${quote(key)} of ${type.name}`;
  const inner = (rows: AliasedType, filter: unknown, what = 'The value'): Sql =>
    readFilter(reading, rows, filter, { label: `${what} of ${label}`, level: level + 1 }) ?? TRUE;

  const named = type.filters.get(key);
  if (COMBINERS.includes(key) && !named && !type.filterable.has(key) && !type.field(key)) {
    if (key === 'NOT') return not(inner(source, input));
    if (!Array.isArray(input)) throw badInput(`The value of ${label} must be a list of filters.`);
    if (!input.length) count(reading);
    const conditions = Array.from(input, (filter) => inner(source, filter, 'Each item'));
    return key === 'AND' ? allOf(conditions) : anyOf(conditions);
  }

  count(reading);
  if (named) return namedFilter(planner, source, [key, named], input);
  const [name, suffix] = splitKey(
    key,
    (whole) =>
      type.filterable.has(whole) || (reading.allowsRelations && !!type.field(whole)?.relation),
  );
  const origin = type.filterable.get(name);
  if (origin) return comparison(planner, source, { field: [name, origin], suffix, input, label });
  const condition =
    reading.allowsRelations &&
    relationFilter(planner, source, {
      name,
      suffix,
      input,
      label,
      counts: reading,
      read: (rows) => inner(rows, input),
    });
  if (condition) return condition;
  // The same words for a hidden column as for none, and no list: either would tell what exists.
  throw badInput(`${type.name} cannot be filtered by ${quote(name)}.`);
}

function count(reading: Reading): void {
  reading.planner.countCondition();
  if (++reading.conditions > MAX_CONDITIONS) {
    throw badInput(`${reading.name} may have at most ${MAX_CONDITIONS} conditions.`);
  }
}
