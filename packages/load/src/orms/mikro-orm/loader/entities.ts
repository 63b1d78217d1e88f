// Which columns to read, and in which entity manager their entities live.
//
// To MikroORM an entity with some of its columns is initialized: `ref.load()` and `em.populate`
// return it as it is. So only whole entities enter the request's entity manager, and a row is read
// whole wherever the user's code may treat it as an entity. Any other row is built in a fork that
// lasts for one statement.
import type { Query, Row } from '../../../loader/base/adapter.js';
import { columnNamed, subtablesOf } from './columns.js';
import { entitiesOf, isColumn, isHidden } from '../describe.js';
import { relationOf } from './joins.js';
import type { MikroOrmJoin } from './joins.js';
import { isReference, isTouched, managerOf, metadataOf, runOnLoadHooks } from '../internals.js';
import { nameOf } from '../orm.js';
import type { Entity, Manager, Property } from '../orm.js';

export interface Projection {
  readonly isWhole: boolean;
  readonly properties: readonly Property[];
  /** Each subclass that has a table of its own, and the properties to read from that table. */
  readonly subtables: readonly (readonly [Entity, readonly Property[]])[];
}

/** A row in the form that MikroORM builds an entity from. */
export interface EntityData {
  readonly entity: Entity;
  readonly values: Row;
}

/** What is worked out once for the entities of one table. */
interface Family {
  readonly members: readonly Entity[];
  /** For each member, the names of the properties that any resolver may read. */
  readonly visible: readonly (readonly string[])[];
  /** What `em.find` loads. */
  readonly whole: readonly Property[];
}

const families = new WeakMap<Entity, Family>();

const shortLived = new WeakSet<Manager>();

export function project(em: Manager, entity: Entity, query: Query<MikroOrmJoin>): Projection {
  const { members, visible, whole } = familyOf(em, entity);
  const names = new Set(query.columns.map((column) => column.split('.')[0] as string));
  const events = em.getEventManager();
  const isWhole =
    // A root call and a reload hand their rows to the user's code.
    !relationOf(query.parents?.join) ||
    visible.some((all) => all.every((name) => names.has(name))) ||
    members.some((one) => events.hasListeners('onLoad', one) || events.hasListeners('onInit', one));
  const { discriminatorColumn } = entity.root;
  const subtables = subtablesOf(entity).map((subclass) => {
    const own = subclass.ownProps?.filter(isStored) ?? [];
    return [
      subclass,
      own.filter(({ name, lazy }) => names.has(name) || (isWhole && !lazy)),
    ] as const;
  });
  const named = [...query.columns, ...(discriminatorColumn ? [discriminatorColumn] : [])]
    .filter((name) => !subtables.length || (name.split('.')[0] as string) in entity.properties)
    .map((name) => columnNamed(entity, name).property);
  return { isWhole, properties: isWhole ? [...whole, ...named] : named, subtables };
}

/** Whether the row is one of those that have only the selected columns. */
export function isPartial(row: Row): boolean {
  const em = managerOf(row);
  return em !== undefined && shortLived.has(em);
}

/** Builds entities as `em.find` does, which keeps the changes to those that are loaded already. */
export async function buildEntities(
  em: Manager,
  entity: Entity,
  { isWhole }: Projection,
  rows: readonly EntityData[],
): Promise<Row[]> {
  if (!rows.length) return [];
  const owner = isWhole ? em : em.fork({ keepTransactionContext: true });
  if (!isWhole) shortLived.add(owner);
  const factory = owner.getEntityFactory();
  const changes = changesToReferences(owner, entity);
  const entities = rows.map(({ entity: own, values }) =>
    factory.create(nameOf(em, own), values, {
      merge: true,
      convertCustomTypes: true,
      schema: em.schema,
    }),
  );
  for (const [reference, values] of changes) Object.assign(reference, values);
  await runOnLoadHooks(owner);
  return entities;
}

/** MikroORM 6 overwrites what was set on `em.getReference(…)` when it loads that row. */
function changesToReferences(em: Manager, entity: Entity): (readonly [Row, Row])[] {
  const changes: (readonly [Row, Row])[] = [];
  for (const row of em.getUnitOfWork().getIdentityMap().getStore(entity).values()) {
    if (!isTouched(row) || !isReference(row)) continue;
    const set = metadataOf(row).props.filter(
      (one) => isStored(one) && !one.primary && row[one.name] !== undefined,
    );
    changes.push([row, Object.fromEntries(set.map(({ name }) => [name, row[name]]))]);
  }
  return changes;
}

function familyOf(em: Manager, entity: Entity): Family {
  let family = families.get(entity);
  if (!family) {
    const members = entitiesOf(em).filter(({ root }) => root.className === entity.root.className);
    const stored = members.map(({ props }) => props.filter(isStored));
    const visible = stored.map((all) =>
      all.filter((one) => !isHidden(one)).map(({ name }) => name),
    );
    const whole = (entity.tptParent ? entity : entity.root).props.filter(
      (one) => isStored(one) && !one.lazy,
    );
    families.set(entity, (family = { members, visible, whole }));
  }
  return family;
}

function isStored(property: Property): boolean {
  return !property.embedded && (property.kind === 'embedded' || isColumn(property));
}
