import type { LoaderAdapter, Running } from '../../../loader/base/adapter.js';
import { findUndefined } from '../../../loader/base/conditions.js';
import type { Model } from '../../../model/model.js';
import { describe, readModels } from '../describe.js';
import type { ModelInfo, ModelInfos, Path } from '../describe.js';
import { readHooks } from '../hooks.js';
import type { Hooks, HooksByModel, Reader } from '../hooks.js';
import { connectionOf } from '../orm.js';
import type { Connection, MongooseModel, Session } from '../orm.js';
import { isPlainObject } from '../values.js';
import { checkAggregate, describeColumn, describeSortTerm } from './column-facts.js';
import { buildCondition, refuseClientOperators, toPlain } from './conditions.js';
import { countRows, findParentsWithRows } from './count.js';
import { findRows } from './find.js';
import { describeJoin } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { completeRow, createRowAccess } from './rows.js';
import { HookConflict } from './target.js';
import type { Target } from './target.js';

type Db = Connection | Session;

/** A command can be 16 MB. */
const MAX_KEYS = 10_000;

/** A key that is an array has many ids, and a pipeline names each of them more than once. */
const MAX_ARRAY_KEYS = 3000;

/** A key of several paths is one branch of an `$or`, and MongoDB plans each branch. */
const MAX_COMPOSITE_KEYS = 500;

const INVALID_QUERY_ERRORS = ['CastError', 'StrictModeError', 'StrictPopulateError'];

export function createAdapter(
  connection: Connection,
  isLean: boolean,
  hooksHideData: Readonly<Record<string, unknown>> | undefined,
): LoaderAdapter<Db, MongooseJoin> {
  let infos: ModelInfos = new Map();
  let hooks: HooksByModel = new Map();
  const infoOf = ({ name }: Pick<Model, 'name'>): ModelInfo => infos.get(name) as ModelInfo;
  const readerOf = (model: Pick<Model, 'name'>): Reader => {
    const info = infoOf(model);
    return { info, isLean, hooks: hooks.get(info.holder.modelName) as Hooks };
  };
  const targetOf = (db: Db, name: string, running: Running): Target => {
    const reader = readerOf({ name });
    const used = isSession(db)
      ? connection
      : connectionOf(db, "The loader's db, if it is no session,");
    return {
      ...reader,
      running,
      model: used === connection ? (reader.info.model as MongooseModel) : used.model(name),
      session: isSession(db) ? db : undefined,
      other(otherName) {
        const { modelName, prefix } = infoOf({ name: otherName }).holder;
        return { ...targetOf(db, modelName, running), prefix };
      },
    };
  };
  return {
    describe() {
      hooks = readHooks(connection, hooksHideData);
      infos = readModels(connection);
      return describe(infos);
    },
    nameOfModel: (model) => (model as Partial<MongooseModel>).modelName,
    describeColumn: (model, column) => describeColumn(infoOf(model).paths.get(column) as Path),
    describeJoin: (source, path) => describeJoin(readerOf, source, path),
    describeSortTerm: (_model, term) => describeSortTerm(readerOf, term),
    checkAggregate: (model, aggregate) => checkAggregate(readerOf(model), aggregate),
    defaultDb: () => connection,
    isOneConnection: isSession,
    maxKeys(columns, { parents }) {
      if (columns > 1) return MAX_COMPOSITE_KEYS;
      return parents?.join.isFromArray ? MAX_ARRAY_KEYS : MAX_KEYS;
    },
    sortsNullFirst: true,
    indexesNullFirst: true,
    // Moving null takes a computed sort key, which no index serves. Each range by itself needs none.
    readsRanges: ({ orderBy, parents }) =>
      (parents?.keys.length ?? 1) > 1 ||
      orderBy.some(({ via }) => via) ||
      !orderBy.some(({ nulls }) => nulls),
    find: (db, query, running) => findRows(targetOf(db, query.model.name, running), query),
    count: (db, query, running) => countRows(targetOf(db, query.model.name, running), query),
    // An array of refs may hold one twice, and a hook may limit a list.
    countsMoreThanItFinds: (_db, model, join) =>
      Boolean(join?.isFromArray) || readerOf(model).hooks.hasPreFind,
    exists: (db, query, running) =>
      findParentsWithRows(targetOf(db, query.model.name, running), query),
    isInvalidQuery: (error) =>
      error instanceof HookConflict ||
      (error instanceof Error && INVALID_QUERY_ERRORS.includes(error.name)),
    callWhere: (where, input, model) => withDiscriminatorKey(infoOf(model), where(input)),
    isCondition: isPlainObject,
    findUndefined: (where) => findUndefined(toPlain(where)),
    toCondition: (filter, model) => (filter ? buildCondition(infoOf(model), filter) : {}),
    checkWhere: refuseClientOperators,
    completeRow: (model, names) => completeRow(infoOf(model), names),
    rows: createRowAccess(infoOf),
  };
}

function isSession(db: Db): db is Session {
  return 'endSession' in db;
}

/** In a query on the base model, Mongoose casts a discriminator's paths only beside its key. */
function withDiscriminatorKey(info: ModelInfo, where: unknown): unknown {
  if (where instanceof Promise) return where.then((value) => withDiscriminatorKey(info, value));
  const mapping = info.model?.baseModelName ? info.model.schema.discriminatorMapping : undefined;
  return mapping && isPlainObject(where) ? { [mapping.key]: mapping.value, ...where } : where;
}
