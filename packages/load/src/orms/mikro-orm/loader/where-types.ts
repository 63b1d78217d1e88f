import type { PropertyOf, RowIn } from '../../entity-types.js';

/** The object form of MikroORM's `FilterQuery`, which cannot be named without importing the ORM. */
export type Condition<Entity> = unknown extends Entity
  ? object
  : { readonly [Name in PropertyOf<Entity>]?: Match<Entity[Name]> | null | undefined } & {
      readonly $and?: readonly Condition<Entity>[] | undefined;
      readonly $or?: readonly Condition<Entity>[] | undefined;
      readonly $not?: Condition<Entity> | undefined;
    };

type Scalar = string | number | bigint | boolean | Date | Uint8Array;

type Match<Value> = unknown extends Value
  ? unknown
  : NonNullable<Value> extends Scalar | readonly Scalar[]
    ? Compared<Comparable<NonNullable<Value>>>
    : Related<RowIn<NonNullable<Value>>>;

/** A date may be text, and an array column is compared with its items too. */
type Comparable<Value> = Value extends Date | bigint
  ? Value | string
  : Value extends readonly (infer Item)[]
    ? Value | Item
    : Value;

/** A relation is matched by a key, an entity, a `Ref`, or a condition on its rows. */
type Related<Row> =
  | Compared<Scalar | Row | { unwrap(): Row }>
  | Condition<Row>
  | { readonly [Name in '$some' | '$none' | '$every']?: Condition<Row> | undefined };

type Compared<Value> = Value | readonly Value[] | Operators<Value> | Raw;

type Operators<Value> = {
  readonly [Name in '$eq' | '$ne' | '$gt' | '$gte' | '$lt' | '$lte']?:
    Value | Raw | null | undefined;
} & {
  readonly [Name in '$in' | '$nin' | '$overlap' | '$contains' | '$contained']?:
    Value | readonly Value[] | Raw | undefined;
} & {
  readonly [Name in '$like' | '$ilike' | '$re' | '$fulltext' | '$hasKey']?: string | undefined;
} & {
  readonly $hasKeys?: readonly string[] | undefined;
  readonly $hasSomeKeys?: readonly string[] | undefined;
  readonly $exists?: boolean | undefined;
  readonly $not?: Compared<Value> | undefined;
};

/** What `raw()` and the `sql` tag return. */
interface Raw {
  readonly sql: string;
}
