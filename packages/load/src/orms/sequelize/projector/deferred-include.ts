import { withScopeMerger } from '../internals.js';
import type { Association, Include, Model } from '../orm.js';
import { mayIncludeByModel, refersTo } from '../scopes.js';

/**
 * An include whose `required` and `separate` are decided when the query runs.
 *
 * Sequelize merges a scope's include and the call's include of the same relation, and the call's
 * options win. So either option, set in advance, could turn off a scope's filter. But the projector
 * is not told which scope the caller will use, and without them, selecting a relation whose own
 * scope has a `where` would drop parents.
 *
 * After that merge, Sequelize adds the scope of each include's target. This include's target is a
 * subclass that calls `decide` at that point, with the real association and model back in place.
 * `decide` must merge in the target's scope.
 */
export function deferredInclude(
  association: Association,
  path: readonly Model[],
  options: object,
  decide: (merged: Include) => void,
): object {
  const { as, target } = association;
  const byModel = mayIncludeByModel(path, association);

  const model = withScopeMerger(target, (merged) => {
    Object.assign(merged, { association, model: target });
    refuseDuplicate(merged, byModel);
    decide(merged);
  });

  // Two includes merge only if both have the same `as`, or none. Sequelize copies only what is
  // enumerable, so here the caller can still find the include by its name.
  if (byModel) return Object.defineProperty({ model, ...options }, 'as', { value: as });

  const deferring = withTarget(association, model);
  // If the caller puts in a scoped model, Sequelize asks that instead, and keeps this association.
  deferring.get = association.get.bind(association);
  return { association: deferring, model: target.sequelize.models[target.name], as, ...options };
}

export function withTarget(association: Association, target: Model): Association {
  return Object.assign(Object.create(association) as Association, { target });
}

/** Of two includes that Sequelize has not merged, one would overwrite the other's rows. */
function refuseDuplicate(include: Include, byModel: boolean): void {
  const { association, parent } = include;
  if (!parent?.include?.some((other) => other !== include && refersTo(other, association))) return;
  const { as, source, target } = association;
  const form = byModel ? `{ model: ${target.name} }` : `{ association: '${as}' }`;
  throw new Error(
    `${source.name}.${as} is included twice, by the projector and by a scope or the call. Write that include as ${form}, or give the association an \`as\`, so that Sequelize merges the two.`,
  );
}
