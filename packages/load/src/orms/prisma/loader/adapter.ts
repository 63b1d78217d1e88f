import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import { isIntercepted } from '../internals.js';
import { openCalls } from './calls.js';
import type { Client } from './calls.js';
import { describeColumn } from './column-facts.js';
import { buildCondition, toWhere } from './conditions.js';
import { describeDatabase, keyOf } from './database.js';
import { find } from './find.js';
import { describeJoin } from './joins.js';
import type { PrismaJoin } from './joins.js';
import { exactColumnsOf } from './microseconds.js';
import { canInline, whyNotNested } from './nesting.js';
import { ownerOf, whyNoSort, whyNotAfter } from './order.js';
import { maxKeys } from './parameters.js';
import { PRISMA_ROWS } from './rows.js';
import { checkAggregate, countRows, findParentsWithRows } from './totals.js';
import { findUndefined } from './user-conditions.js';

export function createAdapter(prisma: object): LoaderAdapter<object, PrismaJoin> {
  const database = describeDatabase(prisma);
  const { provider, models, modelOf } = database;
  const clientOf = (db: object): Client => ({ db, database });
  return {
    describe: () => [...models.values()],
    describeColumn: (model, name) =>
      describeColumn(provider, modelOf(model), keyOf({ model }), name),
    describeJoin: (source, path) => describeJoin(models, source, path),
    describeSortTerm(model, term, join, earlier) {
      const reason =
        whyNoSort(prisma, term, join) ?? whyNotAfter(database, modelOf(model), term, earlier);
      if (reason) throw new Error(reason);
      if (!term.via) return 'keyset';
      // Prisma cannot compare a count. Without a key, a column with microseconds has no type.
      const owner = ownerOf(database, modelOf(model), term);
      return describeColumn(provider, owner, [], term.column).type ? 'keyset' : 'offset';
    },
    checkAggregate: (model, aggregate) => checkAggregate(database, modelOf(model), aggregate),

    defaultDb: () => prisma,
    // A transaction's client has no `$connect`.
    isOneConnection: (db) => !('$connect' in db),
    maxKeys: (columns, query, db) => maxKeys(clientOf(db), columns, query),
    whyNoLimitPerParent: (_join, db, query) =>
      whyNotNested(clientOf(db), query) ??
      (query.fitsRequest
        ? undefined
        : 'full lists would exceed maxRows, and a nested read has no overall limit'),
    indexesNullFirst: database.isNullLeast,
    // Prisma has no union. But read one by one, each range would read the microseconds again.
    readsRanges: (query) =>
      (query.parents?.keys.length ?? 1) === 1 &&
      exactColumnsOf(provider, modelOf(query.model), query).length > 0,
    canInline: (db, parent, inlined) => canInline(clientOf(db), parent, inlined),

    async find(db, query, running) {
      // The request's own client may have extensions that `attach` did not see.
      for (const term of query.orderBy) {
        const reason = whyNoSort(db, term, query.parents?.join);
        if (reason) throw new Error(reason);
      }
      return find(openCalls(clientOf(db), running), query);
    },
    count: (db, query, running) => countRows(openCalls(clientOf(db), running), query),
    // An extension may cover `findMany` alone.
    countsMoreThanItFinds: (db, model, join) =>
      [modelOf(model), join?.joinModel?.model].some((one) => one && isIntercepted(db, one)),
    exists: (db, query, running) => findParentsWithRows(openCalls(clientOf(db), running), query),
    isInvalidQuery: (error) =>
      error instanceof Error && error.name === 'PrismaClientValidationError',

    isCondition: (where) => !Array.isArray(where),
    toCondition: (filter, model) =>
      toWhere(modelOf(model), buildCondition(modelOf(model), filter, true)),
    findUndefined: (where) => findUndefined(where),
    rows: PRISMA_ROWS,
  };
}
