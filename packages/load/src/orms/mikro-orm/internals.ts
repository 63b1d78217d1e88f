// All that the loader uses of MikroORM's private parts. `em.find` cannot limit rows for each parent
// or aggregate them, and the public query builder applies only some of the filters that it does.
import type { Row } from '../../loader/base/adapter.js';
import { nameOf } from './orm.js';
import type { Entity, EntityName, Filters, Manager, QueryBuilder, Where } from './orm.js';

interface PrivateManager {
  getContext(): Manager;
  tryFlush(name: EntityName, options: object): Promise<void>;
  processWhere(name: EntityName, where: Where, options: object, type: 'read'): Promise<Where>;
  applyFilters(name: EntityName, where: Where, filters: Filters, type: 'read'): Promise<Where>;
}

interface PrivateBuilder {
  applyJoinedFilters(em: Manager, filters: Filters): Promise<void>;
  hasToManyJoins(): boolean;
}

interface PrivateUnitOfWork {
  dispatchOnLoadEvent(): Promise<void>;
}

/** What `wrap(entity, true)` returns. */
interface EntityState {
  /** For a `Ref`, the entity that it refers to. */
  readonly entity: Row;
  readonly __meta: Entity;
  readonly __em?: Manager;
  readonly __managed?: boolean;
  readonly __loadedProperties: ReadonlySet<string>;
  isInitialized(): boolean;
  /** Only in MikroORM 6. */
  isTouched?(): boolean;
  toReference(): object;
}

/** Throws if anything that this file uses is missing, before a filter could be skipped. */
export function checkInternals(em: Manager, entities: readonly Entity[]): void {
  const entity = entities.find((one) => one.primaryKeys.length && !one.abstract && !one.virtual);
  if (!entity) return;
  const expected: readonly (readonly [object | undefined, readonly string[]])[] = [
    [em, ['getContext', 'tryFlush', 'processWhere', 'applyFilters']],
    [em.getUnitOfWork(false), ['dispatchOnLoadEvent']],
    [em.createQueryBuilder(nameOf(em, entity), 'e'), ['applyJoinedFilters', 'hasToManyJoins']],
    [
      stateOf(Object.create(entity.class.prototype)),
      ['entity', '__meta', '__loadedProperties', '__processing'],
    ],
  ];
  const missing = expected.flatMap(([owner = {}, names]) =>
    names.filter((name) => Reflect.get(owner, name) === undefined),
  );
  if (!missing.length) return;
  throw new Error(
    `This version of MikroORM lacks private parts that the loader uses: ${missing.join(', ')}. Use MikroORM 6.6 or 7.2, or upgrade @graphql-selected/load.`,
  );
}

/** That of the current transaction or `RequestContext`, if `em` defers to them. */
export function currentManager(em: Manager): Manager {
  return privateOf(em).getContext();
}

/** Flushes if the flush mode would before `em.find`. */
export function autoFlush(em: Manager, entity: Entity): Promise<void> {
  return privateOf(em).tryFlush(nameOf(em, entity), {});
}

/** Adds the entity's filters as `em.find` does, and converts the values of custom types. */
export function withFilters(
  em: Manager,
  entity: Entity,
  where: Where,
  filters: Filters,
): Promise<Where> {
  return privateOf(em).processWhere(nameOf(em, entity), where, { filters }, 'read');
}

/** The condition of the entity's active filters, and whether one of them is `strict`. */
export async function filtersOn(
  em: Manager,
  entity: Entity,
  filters: Filters,
): Promise<{ where: Where | undefined; isStrict: boolean }> {
  const where = await privateOf(em).applyFilters(nameOf(em, entity), {}, filters ?? {}, 'read');
  const parts = [where, ...((where?.['$and'] ?? []) as Where[])];
  return { where, isStrict: parts.some((one) => one?.['__strict']) };
}

/** Applies the filters of the entities that the builder's condition joins. */
export function filterJoins(em: Manager, builder: QueryBuilder, filters: Filters): Promise<void> {
  return (builder as unknown as PrivateBuilder).applyJoinedFilters(em, filters);
}

export function hasToManyJoins(builder: QueryBuilder): boolean {
  return (builder as unknown as PrivateBuilder).hasToManyJoins();
}

export function runOnLoadHooks(em: Manager): Promise<void> {
  return (em.getUnitOfWork() as unknown as PrivateUnitOfWork).dispatchOnLoadEvent();
}

/** How MikroORM 6 writes a `raw()` key. In 7 it is a symbol. */
export function isRawKey(key: string): boolean {
  return key.startsWith('[raw]');
}

/** The key under which a condition compares the whole primary key. */
export function primaryKeyName({ primaryKeys }: Entity): string {
  return primaryKeys.join('~~~');
}

/** The entity that a `Ref` refers to, or the entity itself. There is none for any other value. */
export function entityIn(value: unknown): Row | undefined {
  return stateOf(value)?.entity;
}

export function metadataOf(entity: Row): Entity {
  return (stateOf(entity) as EntityState).__meta;
}

export function managerOf(row: Row): Manager | undefined {
  return stateOf(row)?.__em;
}

export function isManaged(row: Row): boolean {
  return Boolean(stateOf(row)?.__managed);
}

/** Whether it is an entity or a `Ref` of which only the key is known. */
export function isReference(value: unknown): boolean {
  return stateOf(value)?.isInitialized() === false;
}

/** Only MikroORM 6 keeps track of this. */
export function isTouched(row: Row): boolean {
  return Boolean(stateOf(row)?.isTouched?.());
}

export function hasLoaded(entity: Row, property: string): boolean {
  return Boolean(stateOf(entity)?.__loadedProperties.has(property));
}

export function toRef(value: unknown): object | undefined {
  return stateOf(value)?.toReference();
}

/**
 * Makes `view` a second object for the entity. `flush` skips it and writes the entity, unless it was
 * passed to `em.remove`. `em.persist` leaves its properties as they are.
 *
 * No public API does this. A copy in a fork would lose the resolver's writes, and `flush` would take
 * a view that it did not skip for a change: null for a hidden author would erase the foreign key.
 */
export function shareState(view: Row, entity: Row): void {
  const state = stateOf(entity) as EntityState;
  // `flush` skips an entity that is being processed, and clears the flag afterwards.
  const __processing = {
    get: (): boolean => !state.__em?.getUnitOfWork().getRemoveStack().has(view),
    set: (): void => {},
  };
  Object.defineProperties(view, {
    __helper: { value: Object.create(state, { __processing }) as EntityState },
    __gettersDefined: { value: true },
  });
}

function stateOf(value: unknown): EntityState | undefined {
  return (value as { __helper?: EntityState } | null | undefined)?.__helper;
}

function privateOf(em: Manager): PrivateManager {
  return em as unknown as PrivateManager;
}
