import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import type { Model, ModelDescription } from '../../../model/model.js';
import { checkAggregate } from '../../../sql/aggregates.js';
import { EMPTY } from '../../../sql/fragment.js';
import { describe, entitiesOf } from '../describe.js';
import { checkInternals } from '../internals.js';
import type { Entity, Manager } from '../orm.js';
import { columnNamed, primaryKeyOf } from './columns.js';
import { toWhere } from './conditions.js';
import { dialectOf } from './database.js';
import { describeJoin } from './joins.js';
import type { MikroOrmJoin } from './joins.js';
import { entityRows } from './rows.js';
import { countRows, findParentsWithRows, findRows } from './statements.js';
import { describeColumn, toOperand } from './values.js';

/** MikroORM writes values into the SQL, so these only bound a statement's size. */
const MAX_KEYS = 20_000;
const MAX_COMPOSITE_KEYS = 1000;

/** MikroORM throws these as plain errors, while it builds a statement. */
const INVALID_QUERY =
  /^(Trying to query by not existing property|Invalid query condition|No arguments provided for filter)/;

export function createAdapter(
  em: Manager,
  softDeleteFilter: string | undefined,
): LoaderAdapter<Manager, MikroOrmJoin> {
  const platform = em.getPlatform();
  const entities = new Map<string, Entity>();
  const entityOf = ({ name }: Pick<Model, 'name'>): Entity => entities.get(name) as Entity;
  const settings = { entityOf, softDeleteFilter };
  return {
    describe() {
      checkInternals(em, entitiesOf(em));
      for (const entity of entitiesOf(em)) entities.set(entity.className, entity);
      return describe(em).map((model) => withKeyColumns(model, entityOf(model)));
    },
    nameOfModel(model) {
      // An `EntitySchema` has its metadata in `meta`.
      const { meta } = model as { meta?: Entity };
      return (entitiesOf(em).find((one) => one.class === model) ?? meta)?.className;
    },
    describeColumn: (model, name) => describeColumn(platform, columnNamed(entityOf(model), name)),
    describeJoin: (source, path) =>
      describeJoin(
        em,
        entityOf(source),
        path.map(({ name }) => name),
      ),
    // A sum of floats depends on the order of its terms, so it may not equal a cursor's.
    describeSortTerm: (_model, { via }) => (via?.kind === 'sum' ? 'offset' : 'keyset'),
    checkAggregate(model, { name, column }) {
      const operand = toOperand(platform, columnNamed(entityOf(model), column), EMPTY);
      checkAggregate(name, operand, `${model.name}.${column}`);
    },
    // A filter may be added to an entity manager at any time, so every entity may have it.
    hasSoftDelete: () => softDeleteFilter !== undefined,
    softDeleteAdvice:
      "Name the filter that hides deleted rows in the options of createLoader, as in { softDeleteFilter: 'notDeleted' }.",

    // It defers to a `RequestContext` or a transaction, and otherwise keeps requests apart.
    defaultDb: () => em.fork({ useContext: true }),
    isOneConnection: (db) => db.isInTransaction(),
    maxKeys: (columns) => (columns > 1 ? MAX_COMPOSITE_KEYS : MAX_KEYS),
    matchesKeys: () => true,
    indexesNullFirst: dialectOf(platform).indexesNullFirst,
    readsRanges: () => true,

    find: (db, query, running) => findRows(db, settings, query, running),
    count: (db, query) => countRows(db, settings, query),
    exists: (db, query) => findParentsWithRows(db, settings, query),
    isInvalidQuery: (error) => error instanceof Error && INVALID_QUERY.test(error.message),

    isCondition: (where) => [Object.prototype, null].includes(Object.getPrototypeOf(where) as null),
    toCondition: (filter) => (filter && toWhere(filter)) ?? {},
    rows: entityRows(platform, entityOf),
  };
}

/** Where a primary key holds a composite foreign key, the loader needs each of its parts. */
function withKeyColumns(model: ModelDescription, entity: Entity): ModelDescription {
  const key = primaryKeyOf(entity).map(({ name }) => name);
  const parts = key.filter((name) => name.includes('.'));
  return { ...model, key, required: key, hidden: [...(model.hidden ?? []), ...parts] };
}
