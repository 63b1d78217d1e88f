import type { GraphQLResolveInfo } from 'graphql';
import type { SelectionInfo } from './selection-info.js';

/**
 * The generated `Resolvers` type, with each resolver's `info` typed for its field, so that
 * `selectionOf(info)` returns that field's selection type. It is assignable to `Resolvers`.
 *
 * @example
 * ```ts
 * const resolvers: WithSelections<Resolvers, SelectedTypes> = {
 *   Query: { order: (_parent, { id }, _context, info) => loadOrder(id, selectionOf(info)) },
 * };
 * ```
 */
export type WithSelections<Resolvers, SelectedTypes> = {
  [Type in keyof Resolvers]: IsFieldResolver<Resolvers[Type]> extends true
    ? "WithSelections takes the whole Resolvers type. For one type's resolvers, write WithSelections<Resolvers, SelectedTypes>['Query']."
    : Type extends keyof SelectedTypes
      ? TypeResolvers<Resolvers[Type], Type, SelectedTypes[Type]>
      : IsOneSelection<SelectedTypes> extends true
        ? 'The second argument of WithSelections must be SelectedTypes, and not the selection of one type.'
        : Resolvers[Type];
};

/** Whether the value can be a function. The `any` that `useIndexSignature` adds does not count. */
type IsFieldResolver<Value> = unknown extends Value
  ? false
  : [Extract<Value, (...parameters: never) => unknown>] extends [never]
    ? false
    : true;

type IsOneSelection<Given> = string extends keyof Given
  ? false
  : '__typename' extends keyof Given
    ? true
    : false;

/** The resolvers of one type, whose own selection is `Parent`. */
type TypeResolvers<Fields, Type, Parent> = {
  [Field in keyof Fields]: Field extends '__resolveReference'
    ? ReferenceResolver<Fields[Field], EntitySelection<Type, Parent>>
    : Field extends keyof Parent
      ? FieldResolver<Fields[Field], Beneath<Parent[Field]>>
      : Fields[Field];
};

/** The selection beneath a field. For a leaf it is a message, which shows in compile errors. */
type Beneath<Field> = Field extends { readonly 0: { readonly fields: infer Selection } }
  ? Selection extends object
    ? Selection
    : 'This field has no subfields.'
  : never;

/** A function, or an object that holds `resolve` or `subscribe`. */
type FieldResolver<Resolver, Selection> = Resolver extends (
  ...parameters: infer Parameters
) => infer Result
  ? // A subscription may be a function of any arguments that returns such an object.
    unknown[] extends Parameters
    ? (...parameters: Parameters) => FieldResolver<Result, Selection>
    : (...parameters: WithInfoAt<Parameters, '3', Selection>) => Result
  : {
      [Key in keyof Resolver]: Key extends 'resolve' | 'subscribe'
        ? FieldResolver<MemberOf<Resolver, Key>, Selection>
        : Resolver[Key];
    };

/**
 * A subscription resolver is a union of two objects whose `resolve` functions differ only in the
 * event's type. The compiler cannot infer parameters from such a union, so both events become
 * `any`.
 */
type MemberOf<Resolver, Key extends keyof Resolver> = [Key, 'subscribe'] extends [
  'resolve',
  keyof Resolver,
]
  ? OfAnyEvent<Resolver[Key]>
  : Resolver[Key];

type OfAnyEvent<Resolve> = Resolve extends (event: never, ...rest: infer Rest) => infer Result
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in typescript-resolvers
    (event: any, ...rest: Rest) => Result
  : Resolve;

/** Federation's `__resolveReference`, whose `info` comes third. */
type ReferenceResolver<Resolver, Selection> = Resolver extends (
  ...parameters: infer Parameters
) => infer Result
  ? (...parameters: WithInfoAt<Parameters, '2', Selection>) => Result
  : Resolver;

/**
 * A reference resolver gets the `info` of `_entities`, which returns a union of every entity. This
 * is a type alias, because a user's declaration file could not refer to an unexported interface.
 */
type EntitySelection<Type, Selection> = {
  readonly $on: Selection extends { readonly $on: infer On }
    ? On
    : { readonly [Name in Type & string]: Selection };
};

/** The same parameters, with their names and optional marks. */
type WithInfoAt<Parameters extends unknown[], Position, Selection> = {
  [Index in keyof Parameters]: Index extends Position
    ? Carrying<Parameters[Index], Selection>
    : Parameters[Index];
};

/** Keeps what `customResolveInfo` adds to an `info`, and the `undefined` of an optional one. */
type Carrying<Info, Selection> = Info extends GraphQLResolveInfo
  ? keyof Info extends keyof GraphQLResolveInfo
    ? SelectionInfo<Selection>
    : Info & SelectionInfo<Selection>
  : Info;
