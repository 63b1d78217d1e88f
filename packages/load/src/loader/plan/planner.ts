import type { GraphQLField, GraphQLInterfaceType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { Model } from '../../model/model.js';
import type { LoaderAdapter } from '../base/adapter.js';
import type { UntypedLoaderMapping } from './mapping.js';
import type { Reads, RowType } from './plan.js';

export type Field = GraphQLField<unknown, unknown>;
export type FieldOwner = GraphQLObjectType | GraphQLInterfaceType;

/** What the passes of one `attach` share. */
export interface Planner {
  readonly adapter: LoaderAdapter;
  readonly schema: GraphQLSchema;
  readonly mapping: UntypedLoaderMapping;
  readonly models: ReadonlyMap<string, Model>;
  readonly strict: boolean;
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
