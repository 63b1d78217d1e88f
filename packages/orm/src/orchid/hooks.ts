import type { Query } from 'orchid-orm';
import { FALSE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import {
  changedParts,
  fromOf,
  isNone,
  isPlainObject,
  isQuery,
  primaryKeyOf,
  whereOf,
} from './clauses.js';
import { droppedConditions } from './dropped-conditions.js';

/** The parts of a query's data that reach its WHERE clause, or that decide nothing about its rows. */
const CONDITION_PARTS = new Set([
  'and',
  'or',
  'scopes',
  'with',
  'withShapes',
  'aliases',
  'joinedShapes',
  'dynamicBefore',
  'all',
  'log',
]);

/** Hooks on writes never run for a read. `merge()` copies those of the table. */
const WRITE_HOOK = /^(before|after)(Create|Update|Save|Delete)/;

/** The methods behind the parts of a query's data, where they are named otherwise. */
const METHODS: Readonly<Record<string, string>> = {
  before: 'beforeQuery()',
  beforeSet: 'beforeQuery()',
  after: 'afterQuery()',
  transform: 'transform() or map()',
  returnType: 'a method that takes one row or value, without a unique key',
};

interface Index {
  readonly columns?: readonly object[];
  readonly options: { readonly unique?: boolean; readonly where?: unknown };
}

/**
 * The conditions that a hook added to `bare`. Anything else that it did to the query could be
 * what keeps a row from the client, so it is refused unless it is known to be harmless.
 */
export function addedConditions(bare: Query, built: unknown, owner: string): Sql | undefined {
  const refuse = (problem: string): Error =>
    new TypeError(
      `The where of ${owner} must return the query that it was given, with only conditions added. ${problem}`,
    );
  if (!isQuery(built)) throw refuse('It cannot be async.');
  if (isNone(built)) return FALSE;
  const lost = changedParts(built, bare).find((part) => !isAllowed(part, built));
  const where = lost === undefined ? whereOf(built, fromOf(bare)) : null;
  if (where !== null) return where;
  throw refuse(
    `It has ${lost === undefined ? 'other clauses' : (METHODS[lost] ?? `"${lost}"`)}, which cannot be applied. Replace a join with whereExists(), and anything else with the options orderBy, limit, offset and transform.`,
  );
}

/** Throws if Orchid would drop one of a hook's conditions, and so show rows that it should hide. */
export function refuseUndefined(built: unknown, owner: string): void {
  const [column] = isQuery(built) && !isNone(built) ? droppedConditions(built) : [];
  if (column === undefined) return;
  // A client can read the message, so only the cause names the column.
  throw new TypeError(
    `A value in the where of ${owner} is undefined, so Orchid would drop its condition. Return none() for no rows, use null to match NULL, or leave the condition out.`,
    { cause: `where.${column}` },
  );
}

/** Runs the hooks that a table's `init` gave to `beforeQuery()`, as Orchid does: all at once. */
export async function runBeforeQuery(table: Query, key: string): Promise<void> {
  const query = table.clone();
  await Promise.all((table.q.before ?? []).map(async (hook) => hook(query)));
  if (!changedParts(query, table).length) return;
  throw new TypeError(
    `A beforeQuery() of the table "${key}" changes its query, which cannot be applied: add its conditions in tables.${key}.where instead.`,
  );
}

function isAllowed(part: string, query: Query): boolean {
  if (part === 'returnType') return keepsEveryRow(query);
  return CONDITION_PARTS.has(part) || WRITE_HOOK.test(part);
}

/** `find()` and `findBy()` take one row, as `take()` does, but only one can match. */
function keepsEveryRow(query: Query): boolean {
  const { returnType = 'all', and = [], or } = query.q;
  if (returnType === 'all') return true;
  if ((returnType !== 'one' && returnType !== 'oneOrThrow') || or) return false;
  const fixed = and
    .filter(isPlainObject)
    .flatMap((condition) => Object.entries(condition))
    .filter(([, value]) => value != null && !isPlainObject(value))
    .map(([name]) => name);
  return uniqueKeys(query).some((key) => key.length && key.every((name) => fixed.includes(name)));
}

function uniqueKeys(query: Query): (readonly string[])[] {
  const isUnique = ({ options }: Index): boolean => !!options.unique && !options.where;
  const columns = Object.entries(
    query.shape as unknown as Record<string, { data: { indexes?: Index[] } }>,
  );
  const indexes = (query.internal.tableData.indexes ?? []) as Index[];
  return [
    primaryKeyOf(query),
    ...columns.filter(([, { data }]) => data.indexes?.some(isUnique)).map(([name]) => [name]),
    ...indexes
      .filter(isUnique)
      .map((index) =>
        (index.columns ?? []).map((one) => ('column' in one ? String(one.column) : '')),
      ),
  ];
}
