import { merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLNamedType, GraphQLResolveInfo } from 'graphql';
import { namedType } from './graphql-types.js';
import type { MappedType } from './mapping.js';

/** What `project.<Type>` takes, without generated types. */
export type Source = GraphQLResolveInfo | UntypedSelection | readonly UntypedEntry[] | undefined;

/** One call of `project.<Type>`, whatever kind of source it was given. */
export interface Question {
  readonly type: MappedType;
  readonly selection: UntypedSelection | undefined;
  /** The selection's own type, which an empty selection does not tell. */
  readonly actualName: string | undefined;
  /** The type that the field returns. A selection that is passed on its own does not tell it. */
  readonly schemaType: GraphQLNamedType | undefined;
}

export function readSource(source: Source, type: MappedType): Question {
  if (isInfo(source)) {
    const selection = selectionOf(source);
    const schemaType = namedType(source.returnType);
    return hasInterface(schemaType, type.name)
      ? { type, selection: selectionOf(source, type.name), actualName: type.name, schemaType }
      : { type, selection, actualName: schemaType.name, schemaType };
  }
  if (source === undefined || isEntries(source)) {
    const definition = source?.[0]?.definition;
    const schemaType = definition && namedType(definition.type);
    return { type, selection: merge(source), actualName: schemaType?.name, schemaType };
  }
  if (isSelection(source)) {
    const [firstField = ''] = Object.keys(source);
    const actualName = source[firstField]?.[0].parentType;
    return { type, selection: source, actualName, schemaType: undefined };
  }
  throw new TypeError(
    `project.${type.name}() takes info (the resolver's fourth argument), a selection, entries or undefined.`,
  );
}

/** A selection may have a field of this name, but never a string in it. */
export function isInfo(source: unknown): source is GraphQLResolveInfo {
  return typeof (source as Partial<GraphQLResolveInfo> | null)?.fieldName === 'string';
}

function isEntries(source: Source): source is readonly UntypedEntry[] {
  return Array.isArray(source);
}

function isSelection(source: unknown): source is UntypedSelection {
  return typeof source === 'object' && source !== null && '$on' in source;
}

function hasInterface(type: GraphQLNamedType, interfaceName: string): boolean {
  if (type.name === interfaceName || !('getInterfaces' in type)) return false;
  return type.getInterfaces().some(({ name }) => name === interfaceName);
}
