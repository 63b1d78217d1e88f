// What the projector reads of TypeORM's metadata.

export interface DataSource {
  readonly entityMetadatas: readonly Entity[];
  readonly options: { readonly type: string; readonly relationLoadStrategy?: string | undefined };
  readonly driver: { readonly options: object; readonly maxAliasLength?: number | undefined };
}

/** An entity, or an object embedded in one. */
export interface Properties {
  readonly columns: readonly Column[];
  readonly relations: readonly Relation[];
  readonly embeddeds: readonly (Properties & { readonly propertyName: string })[];
}

export interface Entity extends Properties {
  readonly name: string;
  readonly isJunction: boolean;
  readonly tableType: string;
  readonly primaryColumns: readonly Column[];
  /** The default order, by the paths of properties. */
  readonly orderBy?: object | undefined;
  readonly discriminatorColumn?: Column | undefined;
  readonly parentEntityMetadata?: { readonly name: string } | undefined;
  readonly relationIds: readonly { readonly propertyName: string; readonly relation: Relation }[];
}

export interface Property {
  readonly propertyName: string;
  readonly propertyPath: string;
  readonly embeddedMetadata?: unknown;
}

export interface Column extends Property {
  readonly isSelect: boolean;
  /** Whether the entity has no property for it, as for a foreign key that only a relation names. */
  readonly isVirtual: boolean;
  readonly referencedColumn?: Column | undefined;
}

export interface Relation extends Property {
  readonly entityMetadata: { readonly name: string };
  readonly inverseEntityMetadata: { readonly name: string };
  readonly inverseRelation?: Relation | undefined;
  readonly joinColumns: readonly Column[];
  readonly inverseJoinColumns: readonly Column[];
  readonly isWithJoinColumn: boolean;
  readonly isOneToMany: boolean;
  readonly isManyToMany: boolean;
  readonly isEager: boolean;
}
