// Turns sort terms into Prisma's `orderBy`, and reads in two parts what one `orderBy` cannot sort.
import type { Found, PlannedSortTerm, PlannedStep } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import type { PrismaModel } from '../describe.js';
import { isIntercepted } from '../internals.js';
import type { Client } from './calls.js';
import type { Database, Find, PrismaQuery } from './database.js';
import { fieldsOf } from './joins.js';
import type { JoinModel, PrismaJoin } from './joins.js';
import { positionOf } from './rows.js';

type Term = PlannedSortTerm<PrismaJoin>;

/** With `joinModel`, the order is for that model's rows. */
export function buildOrder(
  database: Database,
  model: PrismaModel,
  terms: readonly Term[],
  joinModel?: JoinModel,
): object[] {
  return terms.map((term) => {
    const { column, via, isDescending } = term;
    const sort = isDescending ? 'desc' : 'asc';
    const needsNulls = movesNull(database, term) && isOptional(database, model, term);
    const own =
      via?.kind === 'count'
        ? { _count: sort }
        : { [column]: needsNulls ? { sort, nulls: nullsOf(term) } : sort };
    if (!joinModel || via?.kind === 'edge') return nestUnder(pathOf(term), own);
    // The join model's own foreign key has the same order, and its index can serve.
    const { name, from, to } = joinModel.relation;
    const foreignKey = !via && from[to.indexOf(column)];
    return foreignKey ? { [foreignKey]: sort } : nestUnder([name, ...pathOf(term)], own);
  });
}

/** The names of the relations that lead to the term's value. */
export function pathOf(term: Term): string[] {
  return fieldsOf(stepsOf(term)).map(({ relation }) => relation.name);
}

/** The model that has the term's column. */
export function ownerOf(database: Database, model: PrismaModel, term: Term): PrismaModel {
  if (term.via?.kind === 'edge') return database.modelOf(term.via.model);
  return fieldsOf(stepsOf(term)).at(-1)?.target ?? model;
}

/** Why Prisma cannot sort by the term, wherever it stands in the order. */
export function whyNoSort(
  db: object,
  term: Term,
  join: PrismaJoin | undefined,
): string | undefined {
  const { via } = term;
  if (!via) return undefined;
  if (via.kind === 'edge') return whyPairsRepeat(join?.joinModel);
  if (via.kind !== 'related' && via.kind !== 'count') {
    return `Prisma cannot order by a relation's ${via.kind}. Keep that value in a column, or read the rows from a view.`;
  }
  const joinModel = via.steps.at(-1)?.join.joinModel;
  const fields = [...fieldsOf(via.steps), ...(joinModel ? [joinModel] : [])];
  const intercepted = fields.find(({ target }) => isIntercepted(db, target))?.target.name;
  if (intercepted) {
    return `Prisma's orderBy would skip the extension on ${intercepted}, so the order could show rows that it hides. Give the loader a client without that extension, and put any rule of it in the option \`models\`.`;
  }
  const isFiltered = via.steps.some((step) => step.isFiltered);
  if (via.kind === 'count') {
    return isFiltered
      ? 'Prisma cannot order by a count that leaves out some rows, as a `where` does here. Keep the count in a column.'
      : whyPairsRepeat(joinModel);
  }
  return isFiltered && !fields[0]?.inverse?.isList
    ? 'Prisma cannot sort hidden rows as null through a one-to-one relation. Order by another column.'
    : undefined;
}

/** Why a term cannot come after the others: see `findInParts`. */
export function whyNotAfter(
  database: Database,
  model: PrismaModel,
  term: Term,
  earlier: readonly Term[],
): string | undefined {
  if (!needsParts(database, model, term) || earlier.every((one) => sharesPath(one, term))) {
    return undefined;
  }
  const name = [...pathOf(term), term.column].join('.');
  return `Prisma can sort a hidden or missing row as null only at the start of an order. Put ${name} first.`;
}

/**
 * Prisma's `orderBy` sees the values of hidden rows, and takes `nulls` only for an optional column.
 * So the rows that have a visible value are read first, and then the others, or the other way round.
 */
export async function findInParts(
  client: Client,
  query: PrismaQuery,
  find: Find,
): Promise<Found[]> {
  const { database } = client;
  const model = database.modelOf(query.model);
  const [first, ...rest] = query.orderBy;
  const isSplit =
    first?.isNullable &&
    query.orderBy.some((term) => sharesPath(term, first) && needsParts(database, model, term));
  if (!isSplit) return find(query);

  const where = (op: 'null' | 'notNull'): PrismaQuery['filter'] =>
    allOf(query.filter, { op, column: first.column, via: first.via });
  const withValue: Find = (part) =>
    find({
      ...part,
      filter: where('notNull'),
      orderBy: [{ ...first, isNullable: false }, ...rest],
    });
  const withNull: Find = async (part) => {
    const found = await findInParts(
      client,
      { ...part, filter: where('null'), orderBy: rest },
      find,
    );
    return found.map((one) => ({ ...one, position: [null, ...positionOf(one, rest)] }));
  };
  const [findStart, findEnd] =
    nullsOf(first) === 'first' ? [withNull, withValue] : [withValue, withNull];

  const { limit, offset, columns } = query;
  const start = await findStart(query);
  if (start.length === limit) return start;
  // If the offset passes the whole first part, only reading that part tells how long it is.
  const skipping = {
    ...query,
    columns: model.key?.length ? model.key : columns,
    limit: offset,
    offset: 0,
  };
  const skipped = start.length || !offset ? offset : (await findStart(skipping)).length;
  const end = await findEnd({
    ...query,
    limit: limit && limit - start.length,
    offset: offset - skipped,
  });
  return [...start, ...end];
}

function nestUnder(path: readonly string[], value: object): object {
  return path.reduceRight((inner, name) => ({ [name]: inner }), value);
}

function needsParts(database: Database, model: PrismaModel, term: Term): boolean {
  if (term.via?.kind !== 'related' || !term.isNullable) return false;
  const { steps } = term.via;
  if (steps.some(({ isFiltered }) => isFiltered)) return true;
  const mayBeMissing = fieldsOf(steps).some(({ relation }) => relation.isOptional);
  return mayBeMissing && movesNull(database, term) && !isOptional(database, model, term);
}

function whyPairsRepeat(joinModel: JoinModel | undefined): string | undefined {
  return !joinModel || joinModel.hasUniquePairs
    ? undefined
    : `${joinModel.model.name} may hold a pair twice, which Prisma's orderBy cannot allow for. Add @@unique on its foreign keys.`;
}

function sharesPath(one: Term, other: Term): boolean {
  return one.via?.kind === other.via?.kind && pathOf(one).join() === pathOf(other).join();
}

function stepsOf({ via }: Term): readonly PlannedStep<PrismaJoin>[] {
  return via && via.kind !== 'edge' ? via.steps : [];
}

function isOptional(database: Database, model: PrismaModel, term: Term): boolean {
  return ownerOf(database, model, term).scalars.get(term.column)?.isOptional ?? false;
}

function nullsOf({ nulls, isDescending }: Term): 'first' | 'last' {
  return nulls ?? (isDescending ? 'first' : 'last');
}

/** Where the database's own order has null in the right place, no clause keeps an index from serving. */
function movesNull({ isNullLeast }: Database, term: Term): boolean {
  return (
    term.isNullable && nullsOf(term) !== (isNullLeast === term.isDescending ? 'last' : 'first')
  );
}
