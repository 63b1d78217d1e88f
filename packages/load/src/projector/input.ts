import { merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLNamedType, GraphQLResolveInfo } from 'graphql';
import { namedType } from './graphql-types.js';
import type { MappedType } from './mapping.js';

/** What `project.<Type>` takes, without generated types. */
export type ProjectorInput =
  GraphQLResolveInfo | UntypedSelection | readonly UntypedEntry[] | undefined;

/** One call of `project.<Type>`, whatever kind of input it was given. */
export interface ProjectorCall {
  readonly type: MappedType;
  readonly selection: UntypedSelection | undefined;
  /** The selection's own type. It is unknown if the selection is empty. */
  readonly actualName: string | undefined;
  /** The type that the field returns. It is unknown if the caller passed a bare selection. */
  readonly schemaType: GraphQLNamedType | undefined;
}

export function readInput(input: ProjectorInput, type: MappedType): ProjectorCall {
  if (isInfo(input)) {
    const selection = selectionOf(input);
    const schemaType = namedType(input.returnType);
    return hasInterface(schemaType, type.name)
      ? { type, selection: selectionOf(input, type.name), actualName: type.name, schemaType }
      : { type, selection, actualName: schemaType.name, schemaType };
  }
  if (input === undefined || isEntries(input)) {
    const definition = input?.[0]?.definition;
    const schemaType = definition && namedType(definition.type);
    return { type, selection: merge(input), actualName: schemaType?.name, schemaType };
  }
  if (isSelection(input)) {
    const [firstField = ''] = Object.keys(input);
    const actualName = input[firstField]?.[0].parentType;
    return { type, selection: input, actualName, schemaType: undefined };
  }
  throw new TypeError(
    `project.${type.name}() takes info (the resolver's fourth argument), a selection, entries or undefined.`,
  );
}

/** A selection may have a field of this name, but never a string in it. */
export function isInfo(input: unknown): input is GraphQLResolveInfo {
  return typeof (input as Partial<GraphQLResolveInfo> | null)?.fieldName === 'string';
}

function isEntries(input: ProjectorInput): input is readonly UntypedEntry[] {
  return Array.isArray(input);
}

function isSelection(input: unknown): input is UntypedSelection {
  return typeof input === 'object' && input !== null && '$on' in input;
}

function hasInterface(type: GraphQLNamedType, interfaceName: string): boolean {
  if (type.name === interfaceName || !('getInterfaces' in type)) return false;
  return type.getInterfaces().some(({ name }) => name === interfaceName);
}
