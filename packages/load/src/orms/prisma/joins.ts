import type { Model, Relation } from '../../model/model.js';
import type { Join } from '../../loader/base/adapter.js';
import type { PrismaModel, PrismaRelation } from './describe.js';

export interface PrismaJoin extends Join {
  /** The parents' own field for the rows, unless the path has two relations. */
  readonly field?: ParentField;
  /** How a row leads back to its parents, where it has no foreign key to them. */
  readonly wayBack?: WayBack;
  readonly joinModel?: JoinModel;
}

export interface ParentField {
  readonly model: PrismaModel;
  readonly relation: PrismaRelation;
}

export interface WayBack {
  /** The target's relation to the join model, or to the parents in an implicit many-to-many. */
  readonly relation: PrismaRelation;
  /** The columns at the far end of that relation that equal a parent's key. */
  readonly toParent: readonly string[];
}

export interface JoinModel {
  readonly model: PrismaModel;
  /** Its relation to the target. */
  readonly relation: PrismaRelation;
  /** Whether a unique key rules out two rows for one pair. */
  readonly hasUniquePairs: boolean;
}

export function describeJoin(
  models: ReadonlyMap<string, PrismaModel>,
  source: Model,
  [first, second]: readonly [Relation, Relation?],
): PrismaJoin {
  const findField = (modelName: string, name: string): ParentField => {
    const model = models.get(modelName) as PrismaModel;
    return { model, relation: model.relations.find((one) => one.name === name) as PrismaRelation };
  };
  const inverseOf = ({ model, relation }: ParentField): PrismaRelation => {
    if (relation.inverse) return findField(relation.target, relation.inverse).relation;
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
    wayBack: { relation: inverseOf(next), toParent: to },
    joinModel: { ...next, hasUniquePairs },
  };
}
