// All that is used of MikroORM 6 and 7. It is not imported, since a strict package manager lets us
// see only the packages that the user lists, and that may be just the driver's.
import type { Row } from '../../loader/base/adapter.js';

/** The ORM, or an entity manager. */
export interface Orm {
  /** `getAll` returns an object in MikroORM 6, and a map in 7. */
  getMetadata(): { getAll(): object };
}

export interface Entity {
  readonly className: string;
  readonly class: object;
  readonly props: readonly Property[];
  readonly properties: Readonly<Record<string, Property | undefined>>;
  readonly relations: readonly Property[];
  readonly primaryKeys: readonly string[];
  readonly root: Entity;
  readonly discriminatorColumn?: string | undefined;
}

export interface Property {
  readonly name: string;
  readonly kind: string;
  /** The database's names for its columns. */
  readonly fieldNames: readonly string[];
  readonly columnTypes?: readonly string[] | undefined;
  readonly runtimeType?: string | undefined;
  readonly customType?: CustomType | undefined;
  readonly hasConvertToJSValueSQL?: boolean | undefined;
  readonly items?: readonly unknown[] | undefined;
  readonly formula?: unknown;
  readonly primary?: boolean | undefined;
  readonly persist?: boolean | undefined;
  readonly lazy?: boolean | undefined;
  readonly hidden?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  readonly unsigned?: boolean | undefined;
  readonly ref?: boolean | undefined;

  /** Set on the copy that an entity holds of each property of an embedded object. */
  readonly embedded?: readonly string[] | undefined;
  readonly embeddedProps?: Readonly<Record<string, Property>> | undefined;
  readonly object?: boolean | undefined;

  readonly targetMeta?: Entity | undefined;
  readonly mappedBy?: string | undefined;
  readonly owner?: boolean | undefined;
  readonly eager?: boolean | undefined;
  readonly polymorphic?: boolean | undefined;
  readonly referencedColumnNames: readonly string[];
  readonly where?: object | undefined;
  readonly filters?: unknown;
  readonly orderBy?: object | undefined;

  readonly pivotEntity: EntityName;
  readonly joinColumns: readonly string[];
  readonly inverseJoinColumns: readonly string[];
  readonly fixedOrder?: boolean | undefined;
  readonly fixedOrderColumn: string;
}

interface CustomType {
  convertToJSValue(value: unknown, platform: Platform): unknown;
  convertToDatabaseValue(value: unknown, platform: Platform): unknown;
}

export interface Platform {
  quoteIdentifier(name: string): string;
  getDefaultSchemaName(): string | undefined;
}

type EntityName = string | object;

export type Where = Record<PropertyKey, unknown>;

export interface Manager extends Orm {
  readonly config: { get(option: string): unknown };
  readonly schema: string | undefined;
  getMetadata(): { getAll(): object; get(name: EntityName): Entity };
  getPlatform(): Platform;
  getDriver(): { mapResult(result: Row, entity: Entity): Row };
  getEventManager(): { hasListeners(event: string, entity: Entity): boolean };
  getEntityFactory(): { create(name: EntityName, data: Row, options: object): Row };
  getUnitOfWork(): {
    getIdentityMap(): { getStore(entity: Entity): ReadonlyMap<string, Row> };
    getRemoveStack(): ReadonlySet<Row>;
    dispatchOnLoadEvent(): Promise<void>;
  };
  getContext(): Manager;
  fork(options: object): Manager;
  isInTransaction(): boolean;
  createQueryBuilder(name: EntityName, alias: string): QueryBuilder;
  execute(sql: string, params: readonly unknown[]): Promise<Row[]>;

  // These three are the steps of `em.find` that come before its statement.
  tryFlush(name: EntityName, options: object): Promise<void>;
  processWhere(name: EntityName, where: Where, options: object, type: 'read'): Promise<Where>;
  applyFilters(name: EntityName, where: Where, filters: unknown, type: 'read'): Promise<Where>;
}

/** In MikroORM 6 it runs when it is awaited, so no async function may return it. */
export interface QueryBuilder {
  select(fields: readonly string[]): this;
  where(where: Where): this;
  unsetFlag(flag: string): this;
  applyJoinedFilters(em: Manager, filters: unknown): Promise<void>;
  hasToManyJoins(): boolean;
  toQuery(): { sql: string; params: readonly unknown[] };
  /** Only in MikroORM 6. */
  getKnexQuery?(): { toSQL(): { sql: string; bindings: readonly unknown[] } };
}

/** What `wrap(entity, true)` returns. */
export interface EntityState {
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

export interface Collection extends Iterable<Row> {
  readonly constructor: new (owner: Row, items: readonly unknown[]) => Collection;
  property: Property;
  isInitialized(): boolean;
}

/** There is none for anything but an entity or a `Ref`. */
export function stateOf(value: unknown): EntityState | undefined {
  return (value as { __helper?: EntityState } | null | undefined)?.__helper;
}

/**
 * Makes `view` a second object for the entity. `flush` skips it and writes the entity, unless it was
 * passed to `em.remove`. `em.persist` leaves its properties as they are.
 */
export function shareState(view: Row, state: EntityState): void {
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

/** MikroORM 6 knows an entity by its name, and 7 by its class. */
export function nameOf(em: Manager, entity: Entity): EntityName {
  return em.getMetadata().getAll() instanceof Map ? entity.class : entity.className;
}
