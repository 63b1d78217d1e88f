// What `attach` works out once from the mapping, the models and the schema.
import type { Model, Relation } from '../../model/model.js';
import type { Filter, Join } from '../base/adapter.js';
import type { Computed, ListOptions, TypeDeclaration, WhereFunction } from './mapping.js';

/** A GraphQL type whose objects are rows of a model. */
export interface RowType {
  readonly name: string;
  readonly model: Model;
  /** The columns that tell rows apart. A view may have none. */
  readonly key: readonly string[];
  /** The columns that every statement reads. */
  readonly alwaysRead: readonly string[];
  /** Its own declaration, and then those of its interfaces. */
  readonly declarations: readonly TypeDeclaration[];
  readonly rules: readonly Rule[];
  /** Which of the model's rows are of this type. */
  readonly when: Filter | undefined;
  readonly orderBy: Computed | undefined;
  /** Whether its objects are parts of a row, which cannot be loaded again by themselves. */
  readonly isEmbedded: boolean;
  /** Those of an interface or union that have this model's rows. */
  readonly possibleTypes: readonly RowType[] | undefined;
  /** What a `__resolveType` or `isTypeOf` reads. */
  readonly typeColumns: readonly string[];
  /** None if the type has no model of its own, so that its rows must be whole. */
  readonly fields: Map<string, FieldPlan> | undefined;
}

/** A `where` of the mapping. */
export interface Rule {
  readonly owner: string;
  readonly where: WhereFunction;
}

export interface FieldPlan {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly parentType: RowType;
  /** The parent's property that holds the field's value. */
  readonly property: string;
  /** What the parent must hold, besides the field's own value. */
  readonly reads: Reads;
  /** Whether a resolver of the user's may read more than that property. */
  readonly hasOwnResolver: boolean;
  /** Set if the field is an embedded object, whose columns depend on what is selected in it. */
  readonly embedded?: RowType | undefined;
  /** Set if the loader answers the field. */
  readonly related?: RelatedField | undefined;
}

/** Columns of a row, and of its related rows. */
export interface Reads {
  readonly columns: readonly string[];
  readonly relations: readonly RelatedField[];
}

export type Shape = 'one' | 'list' | 'page' | 'count';

/** A relation, a count or a page. */
export interface RelatedField {
  readonly owner: string;
  /** The name of its first relation. */
  readonly name: string;
  readonly source: Model;
  /** The to-one relations that lead to the row that has the join. */
  readonly hops: readonly RelatedField[];
  readonly join: Join;
  /** Whether the join can find several rows for one parent. */
  readonly isToMany: boolean;
  /** The join table's type, on a path through one. */
  readonly through: RowType | undefined;
  readonly target: RowType;
  readonly shape: Shape;
  readonly rules: readonly Rule[];
  readonly options: ListOptions;
  /** What a resolver reads of the rows, whatever is selected. */
  readonly rowReads: Reads;
  /** Set if nothing narrows or orders the relation, so that the user's own rows can answer. */
  readonly plainRelation: Relation | undefined;
}

export const NO_READS: Reads = { columns: [], relations: [] };

/** Whether some rows of the model are not to be shown as this type. */
export function hidesRows({ rules, when, possibleTypes = [] }: RowType): boolean {
  return rules.length > 0 || when !== undefined || possibleTypes.some(hidesRows);
}

/** The parent's columns that a relation is read by. */
export function joinColumns({ hops, join }: RelatedField): readonly string[] {
  return (hops[0]?.join ?? join).from;
}

export function mergeReads(one: Reads, other: Reads): Reads {
  const names = one.relations.map(({ name }) => name);
  return {
    columns: [...new Set([...one.columns, ...other.columns])],
    relations: [...one.relations, ...other.relations.filter(({ name }) => !names.includes(name))],
  };
}

/** Whether the field needs rows other than its parent. */
export function loadsRows(field: FieldPlan | undefined): boolean {
  return field !== undefined && (field.related !== undefined || field.reads.relations.length > 0);
}
