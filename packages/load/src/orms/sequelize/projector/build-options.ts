import type { Needs } from '../../../projector/needs.js';
import { deferredInclude, withTarget } from './deferred-include.js';
import { isScoped, mergeScopeInto, scopeOf } from '../internals.js';
import type { Association, Include, Model, Sequelize } from '../orm.js';
import { scopeIncludesOf } from '../scopes.js';
import type { ScopeInclude } from '../scopes.js';
import { separately } from './separately.js';

/** Postgres cuts a longer alias short, and Sequelize then loses the column without a word. */
const MAX_ALIAS_LENGTH = 63;

interface Options {
  attributes: string[];
  include: object[];
}

/**
 * `above` holds the models that lead to these rows. Their scopes may include the same relations.
 * `userCall` is given where the options are for a `findAll` of the projector's own.
 */
export function buildOptions(
  sequelize: Sequelize,
  needs: Needs,
  above: readonly Model[] = [],
  userCall?: Include,
): Options {
  const model = sequelize.models[needs.model.name] as Model;
  const path = [...above, model];

  const include = needs.relations.map(({ relation, needs: beneath }) => {
    const association = model.associations[relation.name] as Association;
    const build = (call?: Include): Options => buildOptions(sequelize, beneath, path, call);
    return deferredInclude(association, path, build(userCall), (merged) => {
      const fromScopes = scopeIncludesOf(merged);
      if (!fromScopes.length && !merged.required) {
        loadWithoutFiltering(merged, beneath, userCall ?? callOf(merged), build);
        return;
      }
      // An undeclared field may read any column that the scope would have loaded.
      const isWhole = needs.isWhole && fromScopes.every(({ attributes }) => !attributes);
      followScopes(merged, fromScopes, isWhole ? beneath.model.columns : []);
    });
  });
  return { attributes: Object.keys(needs.columns), include };
}

function callOf(include: Include): Include {
  return include.parent ? callOf(include.parent) : include;
}

/** A scope includes the relation too, so it loads as the scope says, and only gains columns. */
function followScopes(
  include: Include,
  fromScopes: readonly ScopeInclude[],
  moreColumns: Iterable<string>,
): void {
  const [outermost] = fromScopes;
  // Sequelize has merged in the scope's options, except its `model` and those beside an `all`.
  if (outermost?.model) include.model = outermost.model;
  if (outermost?.all) {
    include.required ??= outermost.required;
    include.paranoid ??= outermost.paranoid;
    include.where ??= outermost.where && { ...outermost.where };
  }
  const { attributes, originalAttributes } = include;
  if (originalAttributes) {
    const missing = [...moreColumns].filter((name) => !originalAttributes.includes(name));
    include.attributes = [...attributes, ...missing];
    include.originalAttributes = [...originalAttributes, ...missing];
  }
  mergeScopeInto(include, isScoped(include.model) ? include.model : include.association.target);
}

/**
 * Only the selection asks for the relation, so loading it must not change which parents load. Lists
 * are not joined: they would multiply each other's rows, and under a `limit` Sequelize could then
 * order only by selected columns.
 */
function loadWithoutFiltering(
  include: Include,
  needs: Needs,
  userCall: Include,
  build: (userCall: Include) => Options,
): void {
  const { association } = include;
  const { associationType, isMultiAssociation, target } = association;
  mergeScopeInto(include, target);
  // A `where` in the target's scope would make the include required.
  include.required = false;
  // The `findAll` of a separate `hasMany` inherits these two. It may get `paranoid: false` only from
  // the user's call. Its hooks then see that, and Sequelize still hides the deleted rows.
  if (associationType !== 'HasMany' || userCall.paranoid !== false) include.paranoid ??= true;
  include.rejectOnEmpty = false;

  // Under a `limit`, a required include of the target's scope would filter the root's rows.
  const hasScopeIncludes = scopeOf(target).include !== undefined;
  if (associationType === 'HasMany') {
    include.separate ??= true;
    // The separate statement would add the scope's includes a second time.
    if (hasScopeIncludes) include.association = withTarget(association, target.unscoped());
  } else if (isMultiAssociation || hasScopeIncludes || !aliasesFit(include, needs)) {
    // A resolver that may read anything may read the join table's row too.
    const through = isMultiAssociation && !needs.isWhole ? { through: { attributes: [] } } : {};
    Object.assign(
      include,
      separately(association, () => ({ ...build(userCall), ...through })),
    );
  } else {
    include.separate = false;
  }
}

/** Sequelize names a joined column by the whole path of joins that leads to it. */
function aliasesFit(include: Include, { columns }: Needs): boolean {
  let room = MAX_ALIAS_LENGTH;
  for (let join = include; join.parent && !join.separate; join = join.parent) {
    room -= `${join.as}->`.length;
  }
  return Object.keys(columns).every(({ length }) => length <= room);
}
