import type { GraphQLResolveInfo } from 'graphql';
import type { SelectionInfo } from './selection-info.js';

/**
 * The same resolvers, with each `info` carrying its field's selection type, so that
 * `selectionOf(info)` is typed. It is assignable back to `Resolvers`.
 *
 * @example
 * ```ts
 * const resolvers: WithSelections<Resolvers, SelectedTypes> = {
 *   Query: { order: (_parent, { id }, _context, info) => loadOrder(id, selectionOf(info)) },
 * };
 * ```
 */
export type WithSelections<Resolvers, SelectedTypes> = {
  [Type in keyof Resolvers]: Type extends keyof SelectedTypes
    ? TypeResolvers<Resolvers[Type], SelectedTypes[Type]>
    : Resolvers[Type];
};

/** The resolvers of the type whose selection is `Parent`. */
type TypeResolvers<Fields, Parent> = {
  [Field in keyof Fields]: Field extends '__resolveReference'
    ? ReferenceResolver<Fields[Field], Parent>
    : Field extends keyof Parent
      ? NonNullable<Parent[Field]> extends { readonly 0: { readonly fields: infer Selection } }
        ? Selection extends undefined
          ? Fields[Field]
          : FieldResolver<Fields[Field], Selection>
        : Fields[Field]
      : Fields[Field];
};

/** A function, or an object that holds `resolve` or `subscribe`. */
type FieldResolver<Resolver, Selection> = Resolver extends (
  parent: infer Parent,
  args: infer Args,
  context: infer Context,
  info: GraphQLResolveInfo,
) => infer Result
  ? (parent: Parent, args: Args, context: Context, info: SelectionInfo<Selection>) => Result
  : {
      [Key in keyof Resolver]: Key extends 'resolve' | 'subscribe'
        ? FieldResolver<Resolver[Key], Selection>
        : Resolver[Key];
    };

/** Federation's `__resolveReference`, whose `info` comes third. */
type ReferenceResolver<Resolver, Selection> = Resolver extends (
  reference: infer Reference,
  context: infer Context,
  info: GraphQLResolveInfo,
) => infer Result
  ? (reference: Reference, context: Context, info: SelectionInfo<Selection>) => Result
  : Resolver;
