// Makes the calls to Prisma that answer one query. No argument is ever `undefined`, which the preview
// feature `strictUndefinedChecks` refuses.
import type { Row, Running } from '../../../loader/base/adapter.js';
import type { PrismaModel } from '../describe.js';
import { isIntercepted } from '../internals.js';
import type { Condition, Where } from './conditions.js';
import type { Database } from './database.js';
import { countParameters } from './user-conditions.js';

/** A client or a transaction, and what is known of its schema. */
export interface Client {
  readonly db: object;
  readonly database: Database;
}

export interface Calls extends Client {
  findMany(model: PrismaModel, condition: Condition, args: object): Promise<Row[]>;
  groupBy(model: PrismaModel, condition: Condition, args: object): Promise<Row[]>;
  count(model: PrismaModel, condition: Condition): Promise<number>;
  queryRaw(sql: string, values: readonly unknown[]): Promise<Row[]>;
}

type Delegate = Record<'findMany' | 'groupBy' | 'count', (args: object) => PromiseLike<unknown>>;

interface RawClient {
  $queryRawUnsafe(sql: string, ...values: unknown[]): PromiseLike<Row[]>;
}

/** For a limit, an offset, and what an extension adds. */
export const SPARE_PARAMETERS = 50;

export function openCalls({ db, database }: Client, running: Running): Calls {
  let started = 0;
  const run = async <Result>(statement: () => PromiseLike<Result>): Promise<Result> => {
    started += 1;
    return started === 1 ? statement() : running.another(statement);
  };
  const call = <Result>(
    operation: keyof Delegate,
    model: PrismaModel,
    condition: Where | true,
    args: object,
  ): Promise<Result> => {
    const delegate = (db as Record<string, unknown>)[model.delegate] as Delegate;
    const where = condition === true ? {} : protect({ db, database }, model, condition, running);
    return run(() => delegate[operation]({ ...args, where })) as Promise<Result>;
  };
  return {
    db,
    database,
    findMany: async (model, condition, args) =>
      condition === false ? [] : call('findMany', model, condition, args),
    groupBy: async (model, condition, args) =>
      condition === false ? [] : call('groupBy', model, condition, args),
    count: async (model, condition) =>
      condition === false ? 0 : call('count', model, condition, {}),
    queryRaw: (sql, values) => run(() => (db as RawClient).$queryRawUnsafe(sql, ...values)),
  };
}

/**
 * An extension adds its rule as `{ ...args.where, tenantId }` or as `{ ...args.where, AND: [rule] }`,
 * which overwrites whatever has that key. So it gets our condition under no column's name, and twice:
 * whichever of `AND` and `NOT` it overwrites, the other holds. `OR` would not do for the second, since
 * an extension that appends to it would lose its own rule.
 */
function protect(
  { db, database }: Client,
  model: PrismaModel,
  condition: Where,
  { warn }: Running,
): Where {
  const once = 'AND' in condition ? condition : { AND: [condition] };
  if (!isIntercepted(db, model)) return once;
  if (2 * countParameters(condition) + SPARE_PARAMETERS <= database.maxParameters) {
    return { ...once, NOT: [{ NOT: [condition] }] };
  }
  warn({
    code: 'CONDITION_TOO_LONG',
    message: `A condition on ${model.name} has too many values to be protected from an extension that overwrites \`where.AND\`. Shorten it, as with a relation filter in place of a long \`in\`.`,
  });
  return once;
}
