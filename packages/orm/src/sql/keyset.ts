import { bindText } from './bind.js';
import type { Operand } from './bind.js';
import { allOf, anyOf, EMPTY, FALSE, join, nullOfType, raw, sql, TRUE } from './fragment.js';
import type { Sql } from './fragment.js';
import type { Value } from './value.js';

/** One term of an ordering. Null sorts as the greatest value, as it does in a Postgres index. */
export interface SortKey {
  readonly name: string;
  readonly value: Value;
  readonly descending: boolean;
  /** Whether the value is read from other rows, so that no index can hold it. */
  readonly isSubquery?: boolean;
}

/** A row's value for each sort key, in the database's own text format, so that nothing is rounded. */
export type Position = readonly (string | null)[];

/** Each range repeats the page's conditions, and a client may choose the ordering. */
const MAX_RANGED_KEYS = 8;

/** A sort key with its part of a position. */
interface Bound extends SortKey {
  readonly text: string | null;
}

export function isSortable({ type }: Value): boolean {
  return !type.isArray && type.kind !== 'json' && !type.incomparable;
}

export function reversed(keys: readonly SortKey[]): SortKey[] {
  return keys.map((key) => ({ ...key, descending: !key.descending }));
}

export function orderByClause(keys: readonly SortKey[]): Sql {
  const terms = keys.map(({ value, descending }) =>
    descending ? sql`${value.sql} desc` : value.sql,
  );
  return terms.length ? sql` order by ${join(terms)}` : EMPTY;
}

/** True for the rows that sort after the position, and with `inclusive` for the row at it. */
export function beyond(keys: readonly SortKey[], position: Position, inclusive = false): Sql {
  return boundsOf(keys, position).reduceRight<Sql>(
    (rest, bound) => anyOf([...stretchesAfter([bound]), allOf([tiedWith(bound), rest])]),
    inclusive ? TRUE : FALSE,
  );
}

/**
 * The rows of `beyond`, as conditions that share no row, nearest first. Postgres cannot seek to an
 * `or`, but it can to each of these: for `a desc, b` they are `a = $1 and b > $2`, and `a < $1`.
 */
export function rangesBeyond(
  keys: readonly SortKey[],
  position: Position,
  inclusive = false,
): Sql[] {
  if (keys.length > MAX_RANGED_KEYS || keys.some((key) => key.isSubquery)) {
    return [beyond(keys, position, inclusive)];
  }
  const runs = runsOf(boundsOf(keys, position));
  const ranges = runs.map((run, index) => {
    const earlier = runs.slice(0, index).flat();
    const isLast = index === runs.length - 1;
    const stretches = stretchesAfter(run, inclusive && isLast, index ? bindUnseen : bindText);
    return stretches.map((stretch) => allOf([...tiesBefore(run, earlier), stretch]));
  });
  const nearestFirst = ranges.reverse().flat();
  return nearestFirst.length ? nearestFirst : [FALSE];
}

function boundsOf(keys: readonly SortKey[], position: Position): Bound[] {
  return keys.map((key, index) => ({ ...key, text: position[index] ?? null }));
}

/** Keys that one row comparison can cover: of one direction, and with no null to stop it. */
type Run = [first: Bound, ...rest: Bound[]];

function runsOf(bounds: readonly Bound[]): Run[] {
  const runs: Run[] = [];
  for (const bound of bounds) {
    const run = runs.at(-1);
    const hasNoNull = !bound.value.nullable && bound.text !== null && run?.[0].text !== null;
    if (run && hasNoNull && run[0].descending === bound.descending) run.push(bound);
    else runs.push([bound]);
  }
  return runs;
}

/** The parts of an index that follow a run's bounds: other values, and the nulls if they are last. */
function stretchesAfter(run: Run, inclusive = false, bind = bindText): Sql[] {
  const [{ value, descending, text }] = run;
  const nulls = sql`${value.sql} is null`;
  if (text === null) {
    return [...(inclusive ? [nulls] : []), ...(descending ? [sql`${value.sql} is not null`] : [])];
  }
  const values = run.map((bound) => bound.value.sql);
  const texts = run.map((bound) => bind(bound.value, bound.text));
  const operator = raw((descending ? '<' : '>') + (inclusive ? '=' : ''));
  const others = sql`(${join(values)}) ${operator} (${join(texts)})`;
  return value.nullable && !descending ? [others, nulls] : [others];
}

/**
 * Given `a = $1 and id > $2 order by a, id`, Postgres drops `a` from the order, and may then walk
 * the primary key's index through every other `a`. So the last tie is written as a range, which
 * keeps it on the ordering's index. Before a nullable key it is not: only an equality lets a scan
 * stop at that key's nulls.
 */
function tiesBefore([next]: Run, earlier: readonly Bound[]): Sql[] {
  const last = earlier.at(-1);
  if (last?.text == null || next.value.nullable) return earlier.map(tiedWith);
  const text = bindText(last.value, last.text);
  return [
    ...earlier.slice(0, -1).map(tiedWith),
    sql`${last.value.sql} between ${text} and ${text}`,
  ];
}

/**
 * A value that Postgres cannot estimate by. If it foresaw that few rows of a long tie are left, it
 * would cost the seek as a scan of the whole tie, and scan the table instead.
 */
function bindUnseen(operand: Operand, text: string | null): Sql {
  return sql`case when (select true) then ${bindText(operand, text)} else ${nullOfType(operand.sql)} end`;
}

function tiedWith({ value, text }: Bound): Sql {
  return text === null ? sql`${value.sql} is null` : sql`${value.sql} = ${bindText(value, text)}`;
}
