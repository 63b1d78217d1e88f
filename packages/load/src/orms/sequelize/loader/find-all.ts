// Calls `findAll`, so that the model's hooks run, and takes over where it would write its statement.
//
// A hook may replace any option. So the hooks get the options of an ordinary call, and afterwards
// the loader puts back its own conditions and joins, and narrows the attributes to those it needs.
import type { Row } from '../../../loader/base/adapter.js';
import { withFieldNames, withSelect, writeSelect } from '../internals.js';
import type { Include, Model, SelectOptions, Sequelize } from '../orm.js';
import { inParentheses, isPlain } from './conditions.js';
import { computedAttributesOf } from './scoped-models.js';
import type { ScopedModel } from './scoped-models.js';
import { unscopedModel } from './unscoped-models.js';

export interface OwnOptions {
  readonly where: object;
  readonly include: readonly OwnInclude[];
  readonly [option: string]: unknown;
}

export interface OwnInclude {
  readonly as: string;
  readonly model: Model;
  readonly required: boolean;
  readonly where: unknown;
}

interface HookOptions {
  attributes?: unknown;
  include?: { readonly as?: string }[];
  raw?: boolean;
}

/** The words of PostgreSQL, MySQL and SQLite. */
const UNKNOWN_COLUMN = /(?:^column |Unknown column '|no such column: )(\w+)\.(\w+)/;

const invalidQueries = new WeakSet<object>();

/** `afterFind` runs only if the options have `attributes`, since it expects the model's rows. */
export function findAll(
  target: ScopedModel,
  own: OwnOptions,
  select: (options: SelectOptions) => Promise<Row[]>,
): Promise<Row[]> {
  const { model, scope } = target;
  const { and } = model.sequelize.Sequelize.Op;
  // It writes no SQL, and stays the same object when Sequelize or a hook copies a condition.
  const marker = model.sequelize.literal('');
  const mark = (where: unknown): object => ({
    [and]: [{ [and]: [marker, inParentheses(model, where ?? {})] }],
  });
  const includes = own.include.map((one) =>
    one.required ? { ...one, where: mark(one.where) } : one,
  );

  /** Moves the marked conditions out of a hook's `where`, if it still requires them. */
  function takeMarked(where: unknown): unknown[] | undefined {
    if (isPlain(where)) return takeMarked(where[and]);
    if (!Array.isArray(where)) return undefined;
    return where[0] === marker ? where.splice(0) : where.map(takeMarked).find(Boolean);
  }

  function withOwnWhere(of: Model, where: unknown, ownWhere: unknown): object {
    const kept = takeMarked(where) ?? [withFieldNames(of, inParentheses(of, ownWhere ?? {}))];
    return { [and]: [inParentheses(of, where ?? {}), ...kept] };
  }

  const reader = withSelect(unscopedModel(model), (options) => {
    for (const { as, required, where } of own.include) {
      const include = options.include?.find((one) => one.as === as);
      if (!required || !include) continue;
      include.where = withOwnWhere(include.model, include.where, where);
      include.required = true;
    }
    return select({ ...options, where: withOwnWhere(model, options.where, own.where) });
  });

  let needed: unknown[] | undefined;
  reader.runHooks = async (name, ...inputs) => {
    const options = inputs[0] as HookOptions;
    if (name === 'beforeFind' && Array.isArray(options.attributes)) {
      needed = options.attributes;
      options.attributes = scope.attributes && {
        exclude: [],
        include: computedAttributesOf(target),
      };
    }
    if (name !== 'afterFind' || own['attributes']) await model.runHooks(name, ...inputs);
    if (name !== 'beforeFindAfterExpandIncludeAll') return;
    if (needed) options.attributes = narrow(needed, options.attributes);
    const lost = includes.filter(({ as }) => !options.include?.some((one) => one.as === as));
    if (lost.length) options.include = [...(options.include ?? []), ...lost];
    options.raw = false;
  };
  return reader.findAll({ ...own, where: mark(own.where), include: includes });
}

/** The needed attributes that the hooks allow, and all that they or the scope compute. */
function narrow(needed: readonly unknown[], allowed: unknown): readonly unknown[] {
  if (!Array.isArray(allowed)) return needed;
  const computed = allowed.filter((attribute) => typeof attribute !== 'string');
  const isReplaced = (name: unknown): boolean =>
    computed.some((attribute) => Array.isArray(attribute) && attribute[1] === name);
  const columns = needed.filter(
    (name) => typeof name === 'string' && allowed.includes(name) && !isReplaced(name),
  );
  return [...columns, ...(computed as unknown[])];
}

/** The joins of a statement at any depth, by the names that its SQL has for them. */
export function joinedIncludes(includes: readonly Include[] = [], path = ''): [string, Include][] {
  return includes
    .filter(({ separate }) => !separate)
    .flatMap((one) => [[path + one.as, one], ...joinedIncludes(one.include, `${path}${one.as}->`)]);
}

export function writeStatement(model: Model, options: object): string {
  try {
    return writeSelect(model, options);
  } catch (error) {
    if (error instanceof Error) invalidQueries.add(error);
    throw error;
  }
}

/** Sequelize passes on a name that it does not know, so a misspelt one fails in the database. */
export function isInvalidQuery({ Sequelize, models }: Sequelize, error: unknown): boolean {
  if (error instanceof Sequelize.EagerLoadingError || invalidQueries.has(error as object))
    return true;
  const [, table = '', name] =
    UNKNOWN_COLUMN.exec(error instanceof Error ? error.message : '') ?? [];
  const attributes = Object.values(models[table]?.rawAttributes ?? {});
  return attributes.length > 0 && attributes.every(({ field }) => field !== name);
}
