import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import type { Model as CoreModel, ModelDescription } from '../../../model/model.js';
import { describe } from '../describe.js';
import { checkQueryShape, isScoped } from '../internals.js';
import type { Association, Model, Sequelize } from '../orm.js';
import { describeColumn, hasExactSum } from './column-facts.js';
import { buildWhere, findUndefined, isCondition } from './conditions.js';
import { dialectOf } from './dialect.js';
import { findRows } from './find.js';
import { isInvalidQuery } from './find-all.js';
import { completeRow, rowAccess } from './instances.js';
import { describeJoin, targetOf } from './joins.js';
import type { SequelizeJoin } from './joins.js';
import { hasWindowFunctions } from './limits.js';
import { applyScope, findInclude, hasFindHook } from './scoped-models.js';
import type { Call } from './source.js';
import { countRows, findParentsWithRows } from './totals.js';

/** Sequelize writes the keys into the SQL, so this only bounds a statement's size. */
const MAX_KEYS = 10_000;

/** Composite keys become a chain of `OR`, and SQLite nests at most 1,000 expressions. */
const MAX_COMPOSITE_KEYS = 500;

export function createAdapter(sequelize: Sequelize): LoaderAdapter<object, SequelizeJoin> {
  const modelOf = ({ name }: CoreModel): Model => sequelize.models[name] as Model;
  const associationOf = (source: CoreModel, name: string): Association =>
    modelOf(source).associations[name] as Association;
  const callOf = (db: object): Call => ({ modelOf, transaction: transactionOf(sequelize, db) });
  return {
    describe() {
      Object.values(sequelize.models).forEach(checkQueryShape);
      return describe(sequelize).map((model) => withEagerRelations(sequelize, model));
    },
    nameOfModel: (model) => nameOfModel(sequelize, model as Model),
    describeColumn: (model, column) => describeColumn(modelOf(model), column),
    describeJoin: (source, [first, second]) =>
      describeJoin(
        modelOf(source),
        associationOf(source, first.name),
        second && associationOf(first.target, second.name),
      ),
    describeSortTerm(_model, { via, column }) {
      const summed = via?.kind === 'sum' && via.steps.at(-1)?.model;
      return summed && !hasExactSum(modelOf(summed), column) ? 'offset' : 'keyset';
    },
    hasSoftDelete: (model) => deletedAtOf(modelOf(model)) !== undefined,
    isDeleted(row, model) {
      const name = deletedAtOf(modelOf(model));
      // If the attribute has a default value, that stands for a row that is not deleted.
      return !!name && row[name] != null && !modelOf(model).rawAttributes[name]?.defaultValue;
    },
    defaultDb: () => sequelize,
    isOneConnection: (db) => transactionOf(sequelize, db) !== undefined,
    maxKeys: (columns) => (columns === 1 ? MAX_KEYS : MAX_COMPOSITE_KEYS),
    matchesKeys: () => hasWindowFunctions(sequelize),
    whyNoLimitPerParent: () =>
      hasWindowFunctions(sequelize)
        ? undefined
        : 'Sequelize has not connected yet, or the server is older than MySQL 8 or MariaDB 10.2',
    defaultLimit: (model, join) => defaultLimit(modelOf(model), join),
    indexesNullFirst: dialectOf(sequelize).indexesNullFirst,
    find: (db, query) => findRows(callOf(db), query),
    count: (db, query) => countRows(callOf(db), query),
    countsMoreThanItFinds: (_db, model) => hasFindHook(modelOf(model)),
    exists: (db, query) => findParentsWithRows(callOf(db), query),
    isInvalidQuery: (error) => isInvalidQuery(sequelize, error),
    isCondition: (where) => isCondition(sequelize, where),
    toCondition: (filter, model) => buildWhere(modelOf(model), [], filter),
    findUndefined: (where) => findUndefined(sequelize, where),
    completeRow: (model, names) => completeRow(modelOf(model), model, names),
    rows: rowAccess(sequelize),
  };
}

function nameOfModel({ models }: Sequelize, model: Model): string {
  const { name } = model;
  if (model === models[name] || !isScoped(model)) return name;
  throw new Error(
    `\`model\` got ${name}.scope(…), and the loader cannot apply that scope. Give it ${name} itself, and put the condition in \`where\`.`,
  );
}

function deletedAtOf({ options: { paranoid, timestamps, deletedAt } }: Model): string | undefined {
  if (!paranoid || !timestamps || deletedAt === false) return undefined;
  return typeof deletedAt === 'string' ? deletedAt : 'deletedAt';
}

/** A scope's limit is for lists. On a to-one relation, it would only cost more statements. */
function defaultLimit(model: Model, join: SequelizeJoin | undefined): number | undefined {
  const isList = !join || join.path?.first.isMultiAssociation;
  return isList ? (targetOf(model, join).scope.limit ?? undefined) : undefined;
}

/** A resolver or a getter may count on what the default scope includes. */
function withEagerRelations(
  { models }: Sequelize,
  description: ModelDescription,
): ModelDescription {
  const scoped = applyScope(models[description.name] as Model);
  const relations = description.relations.map((relation) => {
    const include = findInclude(scoped, scoped.model.associations[relation.name] as Association);
    const selectsNothing = Array.isArray(include?.attributes) && !include.attributes.length;
    return { ...relation, isEager: include !== undefined && !selectsNothing };
  });
  return { ...description, relations };
}

/** Without one, Sequelize uses the pool, or the transaction of `Sequelize.useCLS`. */
function transactionOf(sequelize: Sequelize, db: object): object | undefined {
  if (db === sequelize) return undefined;
  if (db instanceof sequelize.Sequelize.Transaction) return db;
  throw new TypeError(
    "db must be a Sequelize transaction, or the loader's Sequelize instance for none.",
  );
}
