// How the loader reaches the rows of an association, or of a path through a join table.
import type { Join } from '../../../loader/base/adapter.js';
import { joinColumnsOf } from '../describe.js';
import { uniqueKeysOf } from '../internals.js';
import type { Association, Model } from '../orm.js';
import { applyScope, followAssociation } from './scoped-models.js';
import type { ScopedModel } from './scoped-models.js';

export interface SequelizeJoin extends Join {
  /** There is none in a reload by key. */
  readonly path?: {
    readonly source: Model;
    readonly first: Association;
    /** From the join table to the target, in a path such as `postTags.tag`. */
    readonly second: Association | undefined;
  };
}

/** The rows of one statement, before the loader's own conditions. */
export interface Target extends ScopedModel {
  /** Those of the association's own `scope`. */
  readonly conditions: readonly unknown[];
  readonly joinTable?: JoinTable;
}

export interface JoinTable extends Target {
  /** Its foreign keys. */
  readonly toParent: string;
  readonly toTarget: string;
  /** The target's attribute that `toTarget` refers to. */
  readonly targetKey: string;
  /** Whether Sequelize puts the join table's row on the target's, as in `tag.PostTag`. */
  readonly isShown: boolean;
}

export function describeJoin(
  source: Model,
  first: Association,
  second?: Association,
): SequelizeJoin {
  if (first.through && second) {
    throw new Error(
      `the loader cannot follow a belongsToMany further. Give ${first.target.name} a field for ${second.as}.`,
    );
  }
  const { from, to } = joinColumnsOf(first);
  const isDirect = !first.through && !second;
  const join = {
    from: [from],
    to: isDirect ? [to] : undefined,
    throughModel: first.through?.model.name,
    path: { source, first, second },
  };
  // So that `attach` reports a scope that cannot be honoured.
  targetOf(first.target, join);
  return join;
}

/** Scopes are read for each statement, since `addScope` can change them at any time. */
export function targetOf(model: Model, join: SequelizeJoin | undefined): Target {
  // Edges are the rows of the join table that the association allows.
  const ofEdges = (join?.edgesOf as SequelizeJoin | undefined)?.path;
  if (ofEdges) return follow(applyScope(ofEdges.source), ofEdges.first);
  if (!join?.path) return { ...checked(applyScope(model)), conditions: [] };
  const { source, first, second } = join.path;
  const rows = follow(applyScope(source), first);
  const toParent = first.foreignKey;
  if (second) {
    const { from: toTarget, to: targetKey } = joinColumnsOf(second);
    const joinTable = { ...rows, toParent, toTarget, targetKey, isShown: false };
    return { ...follow(rows, second), joinTable };
  }
  const { through, otherKey: toTarget, targetKey } = first;
  if (!through) return rows;
  const pairs = checked(applyScope(through.model, rows.scope.through));
  const conditions = [through.scope];
  return {
    ...rows,
    joinTable: { ...pairs, conditions, toParent, toTarget, targetKey, isShown: true },
  };
}

/** Whether the join table can pair a parent with a row only once. */
export function hasUniquePairs({ model, toParent, toTarget, conditions }: JoinTable): boolean {
  const fieldOf = (name: string): string => model.rawAttributes[name]?.field ?? name;
  // A polymorphic association fixes one more column, as in `{ taggableType: 'post' }`.
  const fixed = conditions
    .flatMap((condition) => Object.entries(condition ?? {}))
    .flatMap(([name, value]) => (typeof value === 'object' ? [] : [name]));
  const known = [toParent, toTarget, ...fixed].map(fieldOf);
  return [model.primaryKeyAttributes.map(fieldOf), ...uniqueKeysOf(model)].some(
    (fields) => fields.length > 0 && fields.every((field) => known.includes(field)),
  );
}

function follow(parent: ScopedModel, association: Association): Target {
  return { ...checked(followAssociation(parent, association)), conditions: [association.scope] };
}

function checked(scoped: ScopedModel): ScopedModel {
  const option = (['group', 'having', 'on', 'or'] as const).find((name) => scoped.scope[name]);
  if (!option) return scoped;
  throw new Error(
    `a default scope reads ${scoped.model.name} with \`${option}\`, which the loader cannot apply. Move it to a named scope.`,
  );
}
