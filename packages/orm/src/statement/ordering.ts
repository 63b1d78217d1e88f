import { badInput, quote } from '../errors.js';
import { isNames } from '../mapping/check-options.js';
import { columnOf } from '../mapping/read-field.js';
import { EMPTY, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { isSortable, orderByClause } from '../sql/keyset.js';
import type { SortKey } from '../sql/keyset.js';
import type { Value } from '../sql/value.js';
import { comparedValue } from './field-value.js';
import { followExposed } from './follow-relation.js';
import { reachedRows } from './from-clause.js';
import type { Reach, ReachedRows } from './from-clause.js';
import { computedOption, countClause, countOption } from './options.js';
import type { Planner, AliasedType } from './planner.js';

/** The most relations that one term may pass through. */
const MAX_STEPS = 10;

/** Starts a term that sorts a many-to-many page by a field of its edges. */
const EDGE = 'edge.';

/** What a term sorts by. `column` is set if that is a column of the row or of its edge. */
interface Sorted extends Pick<SortKey, 'value' | 'isSubquery'> {
  readonly column?: string;
}

/** The keys of an ordering such as `['name', '-id']`, then what is left of the rows' own keys. */
export function sortKeys(planner: Planner, reach: Reach, rows: ReachedRows): SortKey[] {
  const { type, edge } = rows;
  const terms = computedOption(planner, reach, 'orderBy') ?? [];
  if (!isNames(terms)) throw badInput(`An ordering of ${type.name} must be a list of field names.`);

  const keys = new Map<string, SortKey>();
  const sortedColumns = new Set<string>();
  for (const term of terms) {
    const descending = term.startsWith('-');
    const name = descending ? term.slice(1) : term;
    if (keys.has(name)) continue;
    const [source, prefix] = edge && name.startsWith(EDGE) ? [edge, EDGE] : [rows, ''];
    const sorted = sortedBy(planner, source, name.slice(prefix.length));
    if (!sorted) throw badInput(`${type.name} cannot be sorted by ${quote(name)}.`);
    if (sorted.value.type.kind === 'other') {
      planner.unchecked.comparisons.add(`the ordering of ${type.name} by ${quote(name)}`);
    }
    keys.set(name, { name, descending, ...sorted });
    if (sorted.column) sortedColumns.add(prefix + sorted.column);
  }
  const tieBreakers = identityKeys(rows).filter(({ name }) => !sortedColumns.has(name));
  return [...keys.values(), ...tieBreakers];
}

/** The columns that identify a row, ascending. */
export function identityKeys(rows: Omit<ReachedRows, 'from'>): SortKey[] {
  const keysOf = (source: AliasedType, prefix: string): SortKey[] =>
    source.type.key.map((key) => ({
      name: prefix + key,
      value: keyValue(source, key),
      descending: false,
    }));
  return [...keysOf(rows, ''), ...(rows.edge ? keysOf(rows.edge, EDGE) : [])];
}

/** A subquery for one value of the row that a to-one field shows: the first in its ordering. */
export function ofFirstRow(planner: Planner, reach: Reach, rows: ReachedRows, value: Sql): Sql {
  const offset = countClause('offset', countOption(planner, reach, 'offset'));
  // Sorting a single row could only tempt Postgres to scan the primary key's index for it.
  const order = hasOneRow(reach) ? EMPTY : orderByClause(sortKeys(planner, reach, rows));
  return sql`(select ${value} ${rows.from}${order} limit 1${offset})`;
}

/** Whether the relation itself has no more than one row, so that none has to be chosen. */
export function hasOneRow({ options, parent }: Reach): boolean {
  return !options.orderBy && !options.offset && !!parent?.steps.every((step) => step.isToOne);
}

function sortedBy(planner: Planner, source: AliasedType, name: string): Sorted | undefined {
  const { type } = source;
  const origin = type.sortable.get(name);
  if (!origin) return sortedThroughRelation(planner, source, name);
  const column = 'column' in origin ? origin.key : undefined;
  const isKey = column !== undefined && type.key.includes(column);
  const value = isKey ? keyValue(source, column) : comparedValue(planner, source, [name, origin]);
  if (!isSortable(value)) return undefined;
  return column === undefined ? { value, isSubquery: 'aggregate' in origin } : { value, column };
}

function sortedThroughRelation(
  planner: Planner,
  source: AliasedType,
  path: string,
): Sorted | undefined {
  const [name = '', ...rest] = path.split('.', MAX_STEPS + 2);
  if (!rest.length || rest.length > MAX_STEPS) return undefined;
  const reach = followExposed(planner, source, name);
  if (!reach?.isSingle) return undefined;
  const rows = reachedRows(planner, reach);
  const { value } = sortedBy(planner, rows, rest.join('.')) ?? {};
  if (!value) return undefined;
  const related = ofFirstRow(planner, reach, rows, value.sql);
  return { value: { ...value, sql: related, nullable: true }, isSubquery: true };
}

/** A key holds no null, though an ORM takes every column of a view to be nullable. */
function keyValue({ type, alias }: AliasedType, key: string): Value {
  return { ...columnOf(type.table, key, type.name)(alias), nullable: false };
}
