// What is used of the public API of MikroORM 6 and 7. It is not imported, since a strict package
// manager lets us see only the packages that the user lists, and that may be just the driver's.
import type { Row } from '../../loader/base/adapter.js';

/** The ORM, or an entity manager. */
export interface Orm {
  /** `getAll` returns an object in MikroORM 6, and a map in 7. */
  getMetadata(): { getAll(): object };
}

export interface Entity {
  readonly className: string;
  readonly class: { readonly prototype: object };
  readonly props: readonly Property[];
  readonly properties: Readonly<Record<string, Property | undefined>>;
  readonly relations: readonly Property[];
  readonly primaryKeys: readonly string[];
  readonly root: Entity;
  readonly discriminatorColumn?: string | undefined;
  readonly abstract?: boolean | undefined;
  readonly virtual?: boolean | undefined;

  // Only in MikroORM 7. The last three are for table-per-type inheritance.
  readonly orderBy?: object | undefined;
  readonly tptParent?: Entity | undefined;
  readonly tptChildren?: readonly Entity[] | undefined;
  readonly ownProps?: readonly Property[] | undefined;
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
  readonly filters?: Filters;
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
  getBooleanTypeDeclarationSQL(): string;
  getDefaultMappedType(name: string): object;
}

export type EntityName = string | object;

/** Which filters to turn on or off, as in the options of `em.find`. */
export type Filters = boolean | readonly string[] | Readonly<Record<string, unknown>> | undefined;

export type Where = Record<PropertyKey, unknown>;

export interface Manager extends Orm {
  readonly config: { get(option: string): unknown };
  readonly schema: string | undefined;
  getMetadata(): { getAll(): object; get(name: EntityName): Entity };
  getPlatform(): Platform;
  getDriver(): {
    mapResult(result: Row, entity: Entity): Row;
    convertException(error: unknown): Error;
  };
  getConnection(type: 'read'): { execute: Manager['execute'] };
  getEventManager(): { hasListeners(event: string, entity: Entity): boolean };
  getEntityFactory(): { create(name: EntityName, data: Row, options: object): Row };
  getUnitOfWork(useContext?: boolean): {
    getIdentityMap(): { getStore(entity: Entity): ReadonlyMap<string, Row> };
    getRemoveStack(): ReadonlySet<Row>;
  };
  fork(options: object): Manager;
  isInTransaction(): boolean;
  createQueryBuilder(name: EntityName, alias: string): QueryBuilder;
  execute(sql: string, params: readonly unknown[], options?: object): Promise<Row[]>;
  /** Only in MikroORM 6. */
  getKnex?(): { raw(sql: string, params: readonly unknown[]): unknown };
  /** Only in later releases of MikroORM 7, for row-level security. */
  getSessionContext?(): unknown;
}

/** In MikroORM 6 it runs when it is awaited, so no async function may return it. */
export interface QueryBuilder {
  select(fields: readonly string[]): this;
  where(where: Where): this;
  unsetFlag(flag: string): this;
  toQuery(): { sql: string; params: readonly unknown[] };
  /** Only in MikroORM 6. */
  getKnexQuery?(): { toSQL(): { sql: string; bindings: readonly unknown[] } };
}

export interface Collection extends Iterable<Row> {
  readonly constructor: new (owner: Row, items: readonly unknown[]) => Collection;
  property: Property;
  isInitialized(): boolean;
}

/** MikroORM 6 knows an entity by its name, and 7 by its class. */
export function nameOf(em: Manager, entity: Entity): EntityName {
  return em.getMetadata().getAll() instanceof Map ? entity.class : entity.className;
}
