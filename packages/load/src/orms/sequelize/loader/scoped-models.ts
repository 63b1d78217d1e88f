// Works out what the scopes say of a model's rows. The loader writes that into its own options,
// because Sequelize's merge would let one `where` overwrite another, and put a scope's order first.
import { expandIncludeAll, isScoped, mergeScopeInto, scopeOf } from '../internals.js';
import type { Association, FindOptions, IncludeOptions, Model } from '../orm.js';
import { includesIn, refersTo } from '../scopes.js';

const BEFORE_FIND = ['beforeFind', 'beforeFindAfterExpandIncludeAll', 'beforeFindAfterOptions'];

/** A model, with the options that its scopes give it in one place of a query. */
export interface ScopedModel {
  readonly model: Model;
  readonly scope: FindOptions;
}

/** A join that only filters or orders rows, and selects nothing. */
export interface ScopeJoin extends ScopedModel {
  readonly association: Association;
  readonly isRequired: boolean;
  readonly joins: readonly ScopeJoin[];
}

/** Merges the model's scope into a copy of the options, as Sequelize would. */
export function applyScope(model: Model, options: FindOptions = {}): ScopedModel {
  const scope = model.sequelize.Sequelize.Utils.cloneDeep(options);
  mergeScopeInto(scope, model);
  expandIncludeAll(scope, model);
  return { model, scope };
}

/** If the parent's scope includes the association, its rows are those of that include. */
export function followAssociation(parent: ScopedModel, association: Association): ScopedModel {
  return scopedTarget(association, findInclude(parent, association));
}

function scopedTarget({ target }: Association, include: IncludeOptions | undefined): ScopedModel {
  return applyScope(isScoped(include?.model) ? include.model : target, include);
}

export function findInclude(
  { scope }: ScopedModel,
  association: Association,
): IncludeOptions | undefined {
  return scope.include?.find((include) => refersTo(include, association));
}

/** The scope's includes that can decide which rows are found, or their order. */
export function joinsOf(parent: ScopedModel, isReferredTo = mayReferToJoins(parent)): ScopeJoin[] {
  return (parent.scope.include ?? []).flatMap((include) => {
    const association = associationOf(parent.model, include);
    const target = scopedTarget(association, include);
    const { where, required, limit, separate } = target.scope;
    const isRequired = required ?? Boolean(where);
    const isSeparate = separate ?? Boolean(limit);
    const isNeeded = association.isMultiAssociation ? isReferredTo.list : isReferredTo.one;
    if (isSeparate || !(isRequired || isNeeded)) return [];
    return [{ ...target, association, isRequired, joins: joinsOf(target, isReferredTo) }];
  });
}

/** Whether Sequelize can hide some of the model's rows, or gives them an order or a limit. */
export function hasOwnRules(model: Model): boolean {
  const { where, include, order, limit } = scopeOf(model);
  return [where, include, order, limit, model.options.paranoid].some(Boolean) || hasFindHook(model);
}

export function hasFindHook(model: Model): boolean {
  return hasHookBeforeFind(model) || hasHook(model, 'afterFind');
}

export function hasHookBeforeFind(model: Model): boolean {
  return BEFORE_FIND.some((name) => hasHook(model, name));
}

export function hasHook(model: Model, name: string): boolean {
  return model.hasHook(name) || model.sequelize.hasHook(name);
}

export function hasListJoin(joins: readonly ScopeJoin[]): boolean {
  return joins.some((join) => join.association.isMultiAssociation || hasListJoin(join.joins));
}

/** The terms of a scope's or a hook's order, less those that sort an included list. */
export function rowOrderOf(model: Model, order: unknown): unknown[] {
  const lists = Object.values(model.associations).filter((one) => one.isMultiAssociation);
  return [order ?? []].flat().filter((term: unknown) => {
    const [first] = Array.isArray(term) ? includesIn({ include: term }) : [];
    return !first || !lists.some((list) => refersTo(first, list));
  });
}

/** The expressions that the scope selects beside the columns, as `[literal('…'), 'rank']`. */
export function computedAttributesOf({ scope: { attributes = [] } }: ScopedModel): unknown[] {
  const all = Array.isArray(attributes) ? attributes : (attributes.include ?? []);
  return all.filter((attribute) => typeof attribute !== 'string');
}

/** Whether the scope could name a column of an optional include, as `$author.active$` does. */
function mayReferToJoins(parent: ScopedModel): { one: boolean; list: boolean } {
  const { where, order } = parent.scope;
  return {
    one: Boolean(where ?? order) || computedAttributesOf(parent).length > 0,
    list: Boolean(where),
  };
}

function associationOf(source: Model, include: IncludeOptions): Association {
  const association =
    include.association ?? Object.values(source.associations).find((one) => refersTo(include, one));
  if (association) return association;
  const name = include.as ?? include.model.name;
  throw new Error(`A scope of ${source.name} includes ${name}, which is not associated with it.`);
}
