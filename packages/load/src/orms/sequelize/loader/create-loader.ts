import type {
  Attributes,
  Model as SequelizeModel,
  Sequelize as Connection,
  Transaction,
  WhereOptions,
} from 'sequelize';
import type { Model as CoreModel, ModelDescription } from '../../../model/model.js';
import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import { buildLoader } from '../../../loader/build-loader.js';
import type { LoaderOptions, OneOrMany } from '../../../loader/types.js';
import type {
  EntityLoader,
  EntityLoaderMapping,
  EntityModels,
  EntityNames,
  OrmTypes,
} from '../../entity-loader-types.js';
import { describeColumn } from './column-facts.js';
import { findUndefined, isCondition } from './conditions.js';
import { describe } from '../describe.js';
import { completeRow, rowAccess } from './instances.js';
import { checkVersion } from '../internals.js';
import { describeJoin, targetOf } from './joins.js';
import type { SequelizeJoin } from './joins.js';
import type { Association, Model, Sequelize } from '../orm.js';
import { applyScope, findInclude } from './scoped-models.js';
import { countRows, findRows } from './statements.js';

const DIALECTS = ['postgres', 'mariadb', 'mysql', 'sqlite'];

/** Sequelize writes the keys into the SQL, so this only bounds a statement's size. */
const MAX_KEYS = 10_000;

/** Composite keys become a chain of `OR`, and SQLite nests at most 1,000 expressions. */
const MAX_COMPOSITE_KEYS = 500;

interface SequelizeTypes extends OrmTypes {
  /** The Sequelize instance stands for no transaction. */
  readonly db: Transaction | Connection;
  readonly condition: Condition<this['entity']>;
  readonly inherited: Omit<SequelizeModel, 'id'>;
}

type Condition<Entity> = Entity extends SequelizeModel
  ? WhereOptions<Attributes<Entity>>
  : WhereOptions;

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: SequelizeLoaderMapping<SelectedTypes, { Post: Post }, Context> = {
 *   Post: { where: () => ({ draft: false }) },
 * };
 * ```
 */
export type SequelizeLoaderMapping<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoaderMapping<Types, Models, SequelizeTypes, Context, Stated>;

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: SequelizeLoader<SelectedTypes, { Post: Post }, Context> = createLoader(sequelize);
 * ```
 */
export type SequelizeLoader<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoader<Types, Models, SequelizeTypes, Context, Stated>;

/**
 * Makes a loader for Sequelize 6. The models and their associations must be defined before `attach`.
 * List the models in the second type argument, and the compiler checks conditions and names too.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, { User: User; Post: Post }, Context>(sequelize, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: ({ context }) => ({ tenantId: context.tenantId }) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated extends EntityNames<Types, Models> = Record<never, never>,
>(
  sequelize: { readonly models: object },
  mapping?: OneOrMany<SequelizeLoaderMapping<Types, Models, Context, Stated>>,
  options?: NoInfer<
    LoaderOptions<SequelizeTypes['db'], Context, EntityModels<Models, SequelizeTypes>>
  >,
): SequelizeLoader<Types, Models, Context, Stated> {
  const dialect = (sequelize as Partial<Sequelize> | undefined)?.getDialect?.();
  if (!dialect) throw new TypeError('createLoader() takes the Sequelize instance.');
  if (!DIALECTS.includes(dialect)) {
    throw new Error(
      `The loader supports Sequelize on ${DIALECTS.join(', ')}, but not on ${dialect}.`,
    );
  }
  checkVersion(sequelize as Sequelize);
  return buildLoader(createAdapter(sequelize as Sequelize), mapping, options);
}

function createAdapter(sequelize: Sequelize): LoaderAdapter<object, SequelizeJoin> {
  const modelOf = ({ name }: CoreModel): Model => sequelize.models[name] as Model;
  const associationOf = (source: CoreModel, name: string): Association =>
    modelOf(source).associations[name] as Association;
  return {
    describe: () => describe(sequelize).map((model) => withEagerRelations(sequelize, model)),
    describeColumn: (model, column) => describeColumn(modelOf(model), column),
    describeJoin: (source, [first, second]) =>
      describeJoin(
        modelOf(source),
        associationOf(source, first.name),
        second && associationOf(first.target, second.name),
      ),
    defaultDb: () => sequelize,
    isOneConnection: (db) => transactionOf(sequelize, db) !== undefined,
    maxKeys: (columns) => (columns === 1 ? MAX_KEYS : MAX_COMPOSITE_KEYS),
    // Sequelize's own limit for each parent is a subquery for each, and takes no join table.
    whyNoLimitPerParent: () => 'Sequelize has no limit for each parent',
    defaultLimit: (model, join) => defaultLimit(modelOf(model), join),
    find: (db, query) => findRows(modelOf(query.model), transactionOf(sequelize, db), query),
    count: (db, query) => countRows(modelOf(query.model), transactionOf(sequelize, db), query),
    isCondition: (where) => isCondition(sequelize, where),
    findUndefined: (where) => findUndefined(sequelize, where),
    completeRow: (model, names) => completeRow(modelOf(model), model, names),
    rows: rowAccess(sequelize),
  };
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
