// Reads what a model's scopes include.
import { isScoped, scopeOf } from './internals.js';
import type { Association, Include, Model, Scope } from './orm.js';

/** The ways in which an include can name its association. */
interface IncludeName {
  readonly model?: Model;
  readonly as?: string;
  readonly association?: string | { readonly as: string };
}

/** An include as a scope states it, in its object form. */
export interface ScopeInclude extends IncludeName, Scope {
  readonly all?: true | string | readonly string[];
  readonly required?: boolean | undefined;
  readonly paranoid?: boolean | undefined;
  readonly where?: object | undefined;
}

/** The kinds of association that each group name in `all` stands for. */
const GROUPS: Readonly<Record<string, readonly string[]>> = {
  All: ['BelongsTo', 'HasOne', 'HasMany', 'BelongsToMany'],
  One: ['BelongsTo', 'HasOne'],
  Has: ['HasOne', 'HasMany'],
  Many: ['HasMany'],
};

/** The includes of the same relation in the scopes that are in force, outermost first. */
export function scopeIncludesOf({ parent, association }: Include): ScopeInclude[] {
  if (!parent) return [];
  const includes = [...scopeIncludesOf(parent), scopeOf(parent.model)].flatMap(includesIn);
  const named = includes.filter((include) => refersTo(include, association));
  return named.length ? named : includes.filter(({ all }) => isAmong(all, association));
}

/** Whether a scope of one of the models may include the association as `{ model }`, with no `as`. */
export function mayIncludeByModel(models: readonly Model[], association: Association): boolean {
  if (!isDefaultFor(association.target, association)) return false;
  const scopes = models.flatMap((model) => [
    scopeOf(model),
    ...Object.values(model.options.scopes ?? {}),
  ]);
  const includes = scopes
    .flatMap((scope) => (typeof scope === 'function' ? [] : includesAtAnyDepth(scope)))
    .filter((include) => refersTo(include, association));
  if (includes.length) return includes.some((include) => nameOf(include) === undefined);
  // Only its caller may call a function. An association with no alias is mostly included by model.
  return scopes.some((scope) => typeof scope === 'function');
}

export function refersTo(include: IncludeName, association: Association): boolean {
  const name = nameOf(include);
  return name === undefined ? isDefaultFor(include.model, association) : name === association.as;
}

function nameOf({ as, association }: IncludeName): string | undefined {
  return as ?? (typeof association === 'string' ? association : association?.as);
}

/** Whether it is the association that Sequelize picks for an include that names only the model. */
function isDefaultFor(model: Model | undefined, association: Association): boolean {
  if (association.isAliased) return false;
  const picked = Object.values(association.source.associations).find(
    ({ isAliased, target }) => !isAliased && target.name === model?.name,
  );
  return picked?.as === association.as;
}

function isAmong(all: ScopeInclude['all'], { associationType }: Association): boolean {
  const names = all === true ? ['All'] : [all ?? []].flat();
  return names.some((name) => (GROUPS[name] ?? [name]).includes(associationType));
}

export function includesIn(scope: Scope): ScopeInclude[] {
  return [scope.include ?? []].flat().map((include: unknown): ScopeInclude => {
    if (typeof include === 'string') return { as: include };
    if (typeof include === 'function') return { model: include as Model };
    const { as, associationType } = include as Association;
    return (associationType as string | undefined) ? { as } : (include as ScopeInclude);
  });
}

function includesAtAnyDepth(scope: Scope): ScopeInclude[] {
  return includesIn(scope).flatMap((include) => [
    include,
    ...includesAtAnyDepth(include),
    ...(isScoped(include.model) ? includesAtAnyDepth(scopeOf(include.model)) : []),
  ]);
}
