// Prisma's models as the compiler sees them.

/**
 * A model's row with all its relations, for the `mappers` of `typescript-resolvers`.
 *
 * @example
 * ```ts
 * export type UserRow = Row<typeof prisma, 'User'>;
 * ```
 */
export type Row<Prisma, Name extends keyof Payloads<Prisma>> = RowOf<Payloads<Prisma>[Name]>;

/** Prisma's own description of a model's rows. */
interface Payload {
  name: string;
  scalars: object;
  composites: object;
  objects: object;
}

/** Each of the client's delegates, such as `prisma.user`, has its model's types under a symbol. */
type PayloadIn<Delegate> = Delegate extends {
  [key: symbol]: { types: { payload: infer Found extends Payload } };
}
  ? Found
  : never;

export type Payloads<Prisma> = {
  [
    Key in keyof Prisma & string as Key extends `$${string}`
      ? never
      : PayloadIn<Prisma[Key]>['name']
  ]: PayloadIn<Prisma[Key]>;
};

export type Models<Prisma> = { [Name in keyof Payloads<Prisma>]: ModelFor<Payloads<Prisma>[Name]> };

type ModelFor<Of> = Of extends Payload
  ? {
      columns: keyof Of['scalars'] | keyof Of['composites'];
      relations: { [Name in keyof Of['objects']]: TargetOf<Of['objects'][Name]> };
    }
  : never;

type TargetOf<Of> = Of extends Payload
  ? Of['name']
  : Of extends (infer Item)[]
    ? TargetOf<Item>
    : never;

type RowOf<Of> = Of extends Payload
  ? Of['scalars'] & {
      [Name in keyof (Of['objects'] & Of['composites'])]: RowOf<
        (Of['objects'] & Of['composites'])[Name]
      >;
    }
  : Of extends (infer Item)[]
    ? RowOf<Item>[]
    : Of;

/** The models in the form that the loader's types take. */
export type LoaderModels<Prisma> = {
  [Name in keyof Payloads<Prisma>]: LoaderModel<Prisma, Name>;
};

interface LoaderModel<Prisma, Name extends keyof Payloads<Prisma>> {
  columns: keyof PartOf<Prisma, Name, 'scalars'> & string;
  relations: Targets<PartOf<Prisma, Name, 'objects'>>;
  /** Not `ColumnValues`: Prisma's result type would make a root call four times as costly to check. */
  row: PartOf<Prisma, Name, 'scalars'> & object;
  condition: WhereIn<DelegateOf<Prisma, Name>>;
  whereInputs: [];
}

/** A row as Prisma returns it by default. Only that type knows of the client's `omit`. */
export type ColumnValues<Prisma, Name extends keyof Payloads<Prisma>> =
  DelegateOf<Prisma, Name> extends { findMany(): PromiseLike<(infer Values)[]> }
    ? Values & Partial<Omit<PartOf<Prisma, Name, 'scalars'>, keyof Values>>
    : never;

export type RelatedRows<Prisma, Name extends keyof Payloads<Prisma>> = {
  [Key in keyof PartOf<Prisma, Name, 'objects'>]: RowOf<PartOf<Prisma, Name, 'objects'>[Key]>;
};

type PartOf<
  Prisma,
  Name extends keyof Payloads<Prisma>,
  Key extends keyof Payload,
> = Payloads<Prisma>[Name][Key & keyof Payloads<Prisma>[Name]];

type Targets<Objects> = { [Key in keyof Objects]: TargetOf<Objects[Key]> };

type DelegateOf<Prisma, Name> = Prisma[Uncapitalize<Name & string> & keyof Prisma];

type WhereIn<Delegate> = Delegate extends {
  [key: symbol]: { types: { operations: { findMany: { args: { where?: infer Where } } } } };
}
  ? Where
  : never;
