import type { GraphQLField, GraphQLInterfaceType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { Model } from '../../model/model.js';
import type { LoaderAdapter } from '../base/adapter.js';
import type { Warn } from '../base/warnings.js';
import type { OwnRows, UntypedLoaderMapping, WhereFunction } from './mapping.js';
import type { Reads, RowType } from './plan.js';

export type Field = GraphQLField<unknown, unknown>;
export type FieldOwner = GraphQLObjectType | GraphQLInterfaceType;

/** The options of `createLoader` that decide what is planned. */
export interface PlanOptions {
  readonly strict?: boolean | undefined;
  readonly ownRows?: OwnRows | undefined;
  readonly models?:
    | Readonly<Record<string, { readonly where?: WhereFunction | undefined } | undefined>>
    | undefined;
  readonly pageFields?: Readonly<Record<string, string>> | undefined;
}

/** What the passes of one `attach` share. */
export interface Planner {
  readonly adapter: LoaderAdapter;
  readonly schema: GraphQLSchema;
  readonly mapping: UntypedLoaderMapping;
  readonly models: ReadonlyMap<string, Model>;
  readonly options: PlanOptions;
  readonly warn: Warn;
  /** The property that a field's resolver only returns, if it is known to do no more. */
  readonly plainProperty: (field: Field, type: GraphQLObjectType) => string | undefined;
  /** The property that a field stands for. It is the field's name, unless a framework renames it. */
  readonly property: (field: Field, type: FieldOwner) => string;
  /** A model to try for a type whose own name is no model's. */
  readonly modelName: (typeName: string) => string | undefined;
  /** The columns that a field's resolver says it reads. */
  readonly markedColumns: (field: Field, type: GraphQLObjectType) => readonly string[] | undefined;
  /** By GraphQL name. */
  readonly types: Map<string, RowType>;
  /** Embedded types again, for the places that they were not first planned for. */
  readonly otherPlaces: RowType[];
  readonly wholeRows: Map<RowType, Reads>;
  readonly problems: Set<string>;
}

/** Records a step's error and goes on, so that `attach` can list every problem at once. */
export function attempt<Result>({ problems }: Planner, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    problems.add(error instanceof Error ? error.message : String(error));
    return undefined;
  }
}

/** Warns, unless the mapping says that this is meant. */
export function warnUnlessQuiet(
  { warn }: Planner,
  quiet: readonly string[],
  code: string,
  message: string,
): void {
  if (quiet.includes(code)) return;
  warn({ code, message: `${message} If this is meant, add quiet: ['${code}'] to its mapping.` });
}

export function isEmbedded({ models }: Planner, model: Model): boolean {
  return [...models.values()].some(({ relations }) =>
    [...relations.values()].some((relation) => relation.isEmbedded && relation.target === model),
  );
}
