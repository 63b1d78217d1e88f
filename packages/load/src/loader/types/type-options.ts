// What a mapping may say of a type.
import type { UntypedArgs } from '@graphql-selected/runtime';
import type { Computed, FieldInput, FieldOptions } from './field-options.js';
import type { Column, ColumnPaths, Part, Where, WithContext } from './models.js';
import type { OwnRows } from './options.js';
import type { OrderBy } from './order-by.js';

/**
 * A mapping, or a list of them. With a plain array type here, the compiler would report a mistake
 * at the whole mapping, and not at its line.
 */
export type OneOrMany<Mapping> = Uninferred<Mapping> | ArrayLike<Uninferred<Mapping>>;

/** As `NoInfer`, which TypeScript 5.4 takes for an object with no properties inside a union. */
type Uninferred<Type> = [Type][Type extends unknown ? 0 : never];

/** A type's options, for each model that it may map to. `false` leaves the type alone. */
export type TypeOptions<Selection, Models, Name, Own, Context> =
  | false
  | (Name extends keyof Models
      ? (Name extends Own
          ? Partial<WithModel<Name | Part<Models, Name, 'class'>>>
          : OtherModel<Name | Part<Models, Name, 'class'>>) &
          ModelOptions<Selection, Models, Name, Context>
      : never);

/** The compiler picks a member of a union by `model` only if names and classes stand apart. */
type OtherModel<Model> = Model extends unknown ? WithModel<Model> : never;

interface WithModel<Model> {
  /** The model that holds the type's rows: its name, or its class, which survives minifying. */
  readonly model: Model;
}

interface ModelOptions<Selection, Models, Name, Context> {
  /** Columns that are always loaded. For a model with no primary key, they serve as one. */
  readonly key?: Column<Models, Name> | readonly Column<Models, Name>[];
  /** Columns that are always loaded, for middleware that reads them. */
  readonly columns?: ColumnPaths<Models, Name>;
  /** The condition that every row of this type must meet, wherever the loader reads it. */
  readonly where?: Where<Models, Name, WithContext<Context>, never>;
  /** Which rows are of this type, where several types share a table: `{ kind: 'video' }`. */
  readonly when?: { readonly [Key in Column<Models, Name>]?: unknown };
  /** The order of every list of this type that gives none of its own. */
  readonly orderBy?: Computed<OrderBy<Selection, Models, Name>, FieldInput<UntypedArgs, Context>>;
  /**
   * Gets every row of this type that the loader reads, with every column. Resolvers and root calls
   * get its result, to which no column is added. Relations still load, by the original row. It may be async.
   *
   * A root call is typed as returning the model's rows. If the result has further properties, name
   * them in the call: `loader.User.one<UserRow & UserDto>(…)`.
   *
   * @example
   * ```ts
   * User: { transform: (row, { context }) => toUserDto(row, context.viewer) },
   * ```
   */
  readonly transform?: (row: Part<Models, Name, 'row'>, input: WithContext<Context>) => object;
  /** Takes the place of the loader's option `ownRows`, for this type. */
  readonly ownRows?: OwnRows;
  /** The codes of the warnings that this type would get for something that is meant. */
  readonly quiet?: readonly string[];
  /** The fields that need more than their name. `__typename` is what `__resolveType` reads. */
  readonly fields?: {
    readonly [Field in Exclude<keyof Selection, '$on'>]?:
      true | FieldOptions<Selection, Models, Name, Field, Context>;
  };
}
