import type { UntypedEntry } from '@graphql-selected/runtime';
import type { GraphQLNamedType } from 'graphql';
import { interfacesOf, namedType } from './graphql-types.js';
import type { FindType, MappedType } from './mapping.js';
import { areRelated } from '../model/model.js';
import type { ColumnPath } from '../model/model.js';
import type { Needs } from './needs.js';

/** The settings and state that are shared by one whole projection. */
export interface Projection {
  readonly findType: FindType;
  readonly strict: boolean;
  /** The runtime's size guard. */
  readonly count: (depth: number) => void;
}

/** The rows of one model, as one field returns them. */
export interface RowSet {
  readonly projection: Projection;
  readonly needs: Needs;
  /** The type that the field returns, which may be an interface or union. */
  readonly typeName: string;
  readonly type: MappedType | undefined;
  /** That type in the schema. It is unknown if the caller passed a bare selection. */
  readonly schemaType: GraphQLNamedType | undefined;
  /** How many relations lead here. */
  readonly depth: number;
}

export type FieldEntries = readonly [UntypedEntry, ...UntypedEntry[]];

/** A row set that is yet to be visited. Its selection is that of all these entries. */
export interface Branch extends RowSet {
  entries: FieldEntries;
  /** Whether the type has no model, and so may be a view of the row or nothing to do with it. */
  mayBeView: boolean;
}

/** Possible types that share a relation share its branch, or the work would double at each level. */
export function addBranch(
  projection: Projection,
  branches: Branch[],
  needs: Needs,
  depth: number,
  entries: FieldEntries,
): Branch {
  const { type: typeName, definition } = entries[0];
  for (const branch of branches) {
    if (branch.needs === needs && branch.typeName === typeName) {
      branch.entries = [...branch.entries, ...entries];
      return branch;
    }
  }
  projection.count(depth);
  const type = projection.findType(typeName);
  const schemaType = namedType(definition.type);
  const branch = {
    projection,
    needs,
    typeName,
    type,
    schemaType,
    depth,
    entries,
    mayBeView: false,
  };
  branches.push(branch);
  return branch;
}

export function keyOf({ type, needs }: RowSet): readonly ColumnPath[] {
  return type?.key ?? needs.model.key;
}

/** The interfaces, mapped to the row set's model, whose settings serve one of its object types. */
export function inheritedBy(rowSet: RowSet, objectTypeName: string): MappedType[] {
  const inherited = rowSet.type && rowSet.type.name !== objectTypeName ? [rowSet.type] : [];
  for (const { name } of interfacesOf(rowSet.schemaType, objectTypeName)) {
    const type = rowSet.projection.findType(name);
    if (type && areRelated(type.model, rowSet.needs.model)) inherited.push(type);
  }
  return inherited;
}
