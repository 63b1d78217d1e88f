// What `attach` works out once from the mapping, the models and the schema.
import type { Model, Relation } from '../../model/model.js';
import type { Aggregate, Filter, Join } from '../base/adapter.js';
import type {
  Computed,
  ListOptions,
  OwnRows,
  Transform,
  TypeDeclaration,
  WhereFunction,
} from './mapping.js';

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
  /** The `where` of each of those, and of its model. */
  readonly rules: readonly Rule[];
  /** Which of the model's rows are of this type. */
  readonly when: Filter | undefined;
  readonly orderBy: Computed | undefined;
  readonly transform: Transform | undefined;
  /** It is `undefined` while the user has not chosen. */
  readonly ownRows: OwnRows | undefined;
  /** The codes of the warnings that it is not to give. */
  readonly quiet: readonly string[];
  /** Whether its objects are parts of a row, which cannot be loaded again by themselves. */
  readonly isEmbedded: boolean;
  /** Those of an interface or union that have this model's rows. */
  readonly possibleTypes: readonly RowType[] | undefined;
  /** What a `__resolveType` or `isTypeOf` reads. */
  readonly typeColumns: readonly string[];
  /** If not, those are all the columns. */
  readonly declaresTypeColumns: boolean;
  /** None if the type has no model of its own, so that its rows must be whole. */
  readonly fields: Map<string, FieldPlan> | undefined;
}

/** A `where` of the mapping. */
export interface Rule {
  readonly owner: string;
  readonly where: WhereFunction;
  /** Whether it is from the option `models`. */
  readonly isOfModel?: boolean;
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
  /** Whether the mapping or `reads` says anything of it. */
  readonly isListed: boolean;
  readonly quiet: readonly string[];
  /** Set if the field shows a column that has another name. */
  readonly column?: string | undefined;
  /** Why the loader could not answer it. Only a type that keeps the user's rows starts with one. */
  readonly problem?: Error | undefined;
  /** Set if the field returns an embedded object: its type, as it is planned for this place. */
  readonly place?: RowType | undefined;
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

export type Shape = 'one' | 'list' | 'page' | 'count' | 'exists' | 'aggregate';

/** A relation, a page, or a count or another total of a relation. */
export interface RelatedField {
  readonly owner: string;
  /** The property under which a resolver that reads it finds it. */
  readonly name: string;
  readonly source: Model;
  /** The to-one relations that lead to the row that has the join. */
  readonly hops: readonly RelatedField[];
  /** Those of the join: one, or two through a join table. */
  readonly relations: readonly Relation[];
  readonly join: Join;
  /** Whether the join can find several rows for one parent. */
  readonly isToMany: boolean;
  /** The join table's type, on a path through one. */
  readonly through: RowType | undefined;
  /** Set if a page's edges show the rows of the join table. */
  readonly edge?: EdgePlan | undefined;
  readonly target: RowType;
  readonly shape: Shape;
  readonly aggregate?: Aggregate | undefined;
  readonly rules: readonly Rule[];
  readonly options: ListOptions;
  /** What a resolver reads of the rows, whatever is selected. */
  readonly rowReads: Reads;
  /** Set if nothing narrows or orders the relation, so that the user's own rows can answer. */
  readonly plainRelation: Relation | undefined;
}

export interface EdgePlan {
  readonly type: RowType;
  /** The join table's columns that hold the parent's key, and then the target's. */
  readonly pair: readonly string[];
  readonly targetKey: readonly string[];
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
  const relations = new Map(one.relations.map((related) => [related.name, related]));
  for (const related of other.relations) {
    const rowReads = mergeReads(
      relations.get(related.name)?.rowReads ?? NO_READS,
      related.rowReads,
    );
    relations.set(related.name, { ...related, rowReads });
  }
  return {
    columns: [...new Set([...one.columns, ...other.columns])],
    relations: [...relations.values()],
  };
}

export function hasRows({ shape }: RelatedField): boolean {
  return shape === 'one' || shape === 'list' || shape === 'page';
}

/** Whether the field needs rows other than its parent. */
export function loadsRows(field: FieldPlan | undefined): boolean {
  return field !== undefined && (field.related !== undefined || field.reads.relations.length > 0);
}
