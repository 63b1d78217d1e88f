import type { Model, Relation } from '../../../model/model.js';
import type { Join, Step } from '../../../loader/base/adapter.js';
import type { PrismaModel, PrismaRelation } from '../describe.js';

export interface PrismaJoin extends Join {
  /** The first relation of the path. A read by key has none. */
  readonly field?: RelationField;
  /** How a row leads back to its parents, where it has no foreign key to them. */
  readonly wayBack?: WayBack;
  readonly joinModel?: JoinModel;
}

export interface RelationField {
  readonly model: PrismaModel;
  readonly relation: PrismaRelation;
  readonly target: PrismaModel;
  /** The target's field for the same relation, unless that is `@ignore`d. */
  readonly inverse: PrismaRelation | undefined;
}

export interface WayBack {
  /** The target's relation to the join model, or to the parents in an implicit many-to-many. */
  readonly relation: PrismaRelation;
  /** The columns at the far end of that relation that equal a parent's key. */
  readonly toParent: readonly string[];
}

/** A join model and its relation to the target. */
export interface JoinModel extends RelationField {
  /** Whether a unique key rules out two rows for one pair. */
  readonly hasUniquePairs: boolean;
}

export function describeJoin(
  models: ReadonlyMap<string, PrismaModel>,
  source: Model,
  [first, second]: readonly [Relation, Relation?],
): PrismaJoin {
  const findField = (modelName: string, name: string): RelationField => {
    const model = models.get(modelName) as PrismaModel;
    const relation = model.relations.find((one) => one.name === name) as PrismaRelation;
    const target = models.get(relation.target) as PrismaModel;
    const inverse = target.relations.find((one) => one.name === relation.inverse);
    return { model, relation, target, inverse };
  };
  const inverseOf = ({ model, relation, inverse }: RelationField): PrismaRelation => {
    if (inverse) return inverse;
    throw new Error(
      `the other side of ${model.name}.${relation.name} has @ignore, and the loader reads the relation from that side. Remove the @ignore.`,
    );
  };

  const field = findField(source.name, first.name);
  const { from, to, isManyToMany } = field.relation;
  if (!second) {
    if (!isManyToMany) return { from, to, field };
    return { from, field, wayBack: { relation: inverseOf(field), toParent: from } };
  }
  if (isManyToMany) {
    throw new Error(
      `a path of two relations cannot start with ${source.name}.${first.name}, which is an implicit many-to-many relation.`,
    );
  }
  const next = findField(first.target.name, second.name);
  const pair = [...to, ...next.relation.from];
  const hasUniquePairs = next.model.uniqueKeys.some((key) =>
    key.every((name) => pair.includes(name)),
  );
  return {
    from,
    field,
    wayBack: { relation: inverseOf(next), toParent: to },
    joinModel: { ...next, hasUniquePairs },
  };
}

/** The relations that lead from a row to a sort value. */
export function fieldsOf(steps: readonly Pick<Step, 'join'>[]): RelationField[] {
  return steps.map(({ join }) => (join as PrismaJoin).field as RelationField);
}
