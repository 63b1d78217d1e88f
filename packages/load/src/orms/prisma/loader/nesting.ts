// Decides when a read may be nested in a `select` of its parents. With `relationJoins`, that is a
// lateral join, which applies a limit to each parent and saves a round trip. But Prisma then skips the
// extensions of the nested model, and passes its values through JSON.
import type { Inlined } from '../../../loader/base/adapter.js';
import type { PrismaModel } from '../describe.js';
import {
  hasRelationJoins,
  computedFieldsOf,
  isIntercepted,
  joinsBigIntegersExactly,
} from '../internals.js';
import type { Client } from './calls.js';
import type { ListQuery, PrismaQuery } from './database.js';
import type { PrismaJoin } from './joins.js';
import { exactColumnsOf, hasExactSeek } from './microseconds.js';
import { ownerOf } from './order.js';
import { hasLongCondition } from './parameters.js';
import { edgeColumns, nameOf, nestedCondition, relatedTerms } from './select.js';
import { countParameters } from './user-conditions.js';

/** The database runs the joins for skipped rows too. */
const MAX_INLINED_OFFSET = 100;

/** Many inlined reads share the limit of one statement. */
const MAX_INLINED_PARAMETERS = 100;

/** Why a list cannot be read with a limit for each parent, in words for the user. */
export function whyNotNested(client: Client, query: ListQuery): string | undefined {
  const { db, database } = client;
  const join = query.parents?.join;
  if (database.provider !== 'postgresql') return 'Prisma limits each list only on PostgreSQL';
  if (!hasRelationJoins(db)) return 'the Prisma schema lacks the preview feature relationJoins';
  if (!join?.field?.relation.isList) return 'the relation is not a list';
  if (hasLongCondition(database, query))
    return 'its condition has too many values for one statement';
  if (query.orderBy.some(({ via }) => via && via.kind !== 'edge')) {
    return 'it is ordered through a relation';
  }
  return whyNotJoined(db, join) ?? whyRounded(client, query);
}

export function canInline(
  client: Client,
  parent: PrismaQuery,
  inlined: Inlined<PrismaJoin>,
): boolean {
  const { db, database } = client;
  const { query } = inlined;
  const join = query.parents?.join;
  if (database.provider !== 'postgresql' || !hasRelationJoins(db) || !join?.field) return false;
  if (whyNotJoined(db, join) || !canHoldJoins(client, parent) || isTaken(parent, inlined))
    return false;

  const { isList, isOptional } = join.field.relation;
  const condition = nestedCondition(query);
  if (countParameters(condition) > MAX_INLINED_PARAMETERS) return false;
  if (inlined.kind === 'exists') return isList;
  if (inlined.kind === 'totals') return isList && !inlined.query.aggregates?.length;
  const rows = inlined.query;
  // Prisma takes a `where` on a to-one relation only if that is optional.
  if (!isList)
    return (isOptional || condition === true) && !rows.offset && !whyRounded(client, rows);
  const needsRawSql =
    hasExactSeek(rows.filter) ||
    (rows.needsPositions &&
      exactColumnsOf('postgresql', database.modelOf(rows.model), rows).length > 0);
  return !needsRawSql && !whyNotNested(client, rows);
}

/** Why a read from the parents' side would not see the rows that one from the target's side sees. */
export function whyNotJoined(db: object, { field, joinModel }: PrismaJoin): string | undefined {
  const intercepted = [joinModel?.target, field?.target, field?.model].find(
    (model) => model && isIntercepted(db, model),
  );
  if (intercepted) {
    return `$extends or $use intercepts the reads of ${intercepted.name}. Even if it only passes them through, the loader cannot know that, and a nested read would skip it or be changed by it`;
  }
  return joinModel?.hasUniquePairs === false
    ? `${joinModel.model.name} has no @@unique on its foreign keys`
    : undefined;
}

/** With `relationJoins`, Prisma joins by default. This makes it use a statement for each relation. */
export function exactStrategy(client: Client, query: PrismaQuery): object {
  return hasRelationJoins(client.db) && roundsOwnRelations(client, query)
    ? { relationLoadStrategy: 'query' }
    : {};
}

/** Whether a join would round what the query selects for itself: parents' keys and sort values. */
function roundsOwnRelations({ db, database }: Client, query: PrismaQuery): boolean {
  const { wayBack, field, joinModel } = query.parents?.join ?? {};
  const links = joinModel?.model ?? field?.model;
  const model = database.modelOf(query.model);
  return (
    Boolean(wayBack && links && findRounded(db, links, wayBack.toParent)) ||
    relatedTerms(query).some((term) =>
      findRounded(db, ownerOf(database, model, term), [term.column]),
    )
  );
}

function whyRounded({ db, database }: Client, query: ListQuery): string | undefined {
  const joinModel = query.parents?.join.joinModel;
  const rounded =
    findRounded(db, database.modelOf(query.model), query.columns) ??
    (joinModel && findRounded(db, joinModel.model, edgeColumns(query)));
  return rounded && `a nested read goes through JSON, which would change ${rounded}`;
}

/** A computed field may need any column. */
function findRounded(
  db: object,
  model: PrismaModel,
  columns: readonly string[],
): string | undefined {
  const { name, scalars } = model;
  const mayBeComputed = computedFieldsOf(db, name).some((field) => columns.includes(field));
  const rounded = (mayBeComputed ? [...scalars.keys()] : columns).find((column) => {
    const { type, nativeType, isList } = scalars.get(column) ?? {};
    if (type === 'BigInt') return isList || !joinsBigIntegersExactly(db);
    // `@db.Json` keeps the order of an object's keys, and a join does not.
    return type === 'Decimal' || nativeType === 'Json';
  });
  return rounded && `${name}.${rounded}`;
}

function canHoldJoins(client: Client, parent: PrismaQuery): boolean {
  const { database } = client;
  return (
    parent.offset <= MAX_INLINED_OFFSET &&
    parent.orderBy.every(({ via }) => !via) &&
    !roundsOwnRelations(client, parent) &&
    !hasLongCondition(database, parent) &&
    isOrderIndexed(database.modelOf(parent.model), parent)
  );
}

/** Prisma joins before it sorts, so without an index the joins would run for the whole table. */
function isOrderIndexed({ uniqueKeys, indexes }: PrismaModel, query: PrismaQuery): boolean {
  const [first] = query.orderBy;
  const { to = [], field } = query.parents?.join ?? {};
  if (!first || (query.parents && !field?.relation.isList)) return true;
  return [...uniqueKeys, ...indexes].some(
    (index) =>
      index[0] === first.column || index.find((name) => !to.includes(name)) === first.column,
  );
}

/** A `select` can name each relation once, and once more under `_count`. */
function isTaken(parent: PrismaQuery, inlined: Inlined<PrismaJoin>): boolean {
  const isCount = inlined.kind === 'totals';
  const name = nameOf(inlined);
  return (
    (!isCount && parent.parents?.join.wayBack?.relation.name === name) ||
    (parent.inlined ?? []).some(
      (other) => (other.kind === 'totals') === isCount && nameOf(other) === name,
    )
  );
}
