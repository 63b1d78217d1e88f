// What a model's own code may do to its documents. The code is never run or parsed to find out, so
// any hook counts as one that hides data, unless the option `hooksHideData` says otherwise.
import { unknownName } from '../../model/model.js';
import type { ModelInfo } from './describe.js';
import { checkInternals, hasHook } from './internals.js';
import type { Connection, Schema } from './orm.js';

export interface Hooks {
  readonly hasPreFind: boolean;
  /** A `post('find')` hook can drop documents, and change them. */
  readonly mayDrop: boolean;
  /** An `init` hook can change a document, though not a lean row. */
  readonly mayChange: boolean;
  /** What `hooksHideData` says of the model. */
  readonly stated: boolean | undefined;
}

export type HooksByModel = ReadonlyMap<string, Hooks>;

/** A model, and the way that its documents are read. */
export interface Reader {
  readonly info: ModelInfo;
  readonly hooks: Hooks;
  readonly isLean: boolean;
}

export function readHooks(
  { models }: Connection,
  hooksHideData: Readonly<Record<string, unknown>> = {},
): HooksByModel {
  for (const [name, value] of Object.entries(hooksHideData)) {
    const where = 'The option hooksHideData';
    if (!models[name]) throw unknownName(where, `there is no model "${name}"`, Object.keys(models));
    if (typeof value !== 'boolean') throw new TypeError(`${where}: ${name} must be true or false.`);
  }
  const [first] = Object.values(models);
  if (first) checkInternals(first);

  return new Map(
    Object.values(models).map(({ modelName, baseModelName = '', schema }) => {
      const stated = hooksHideData[modelName] ?? hooksHideData[baseModelName];
      const hasInit = [...schemasWithin(schema)].some(
        (one) => hasHook(one, 'pre', 'init') || hasHook(one, 'post', 'init'),
      );
      const hooks: Hooks = {
        hasPreFind: hasHook(schema, 'pre', 'find'),
        mayDrop: stated !== false && hasHook(schema, 'post', 'find'),
        mayChange: stated !== false && hasInit,
        stated: stated as boolean | undefined,
      };
      return [modelName, hooks];
    }),
  );
}

/** Whether `find` may show another value for the column than the stored one. */
export function mayChangeValue({ info, hooks, isLean }: Reader, column: string): boolean {
  if (hooks.mayDrop) return true;
  if (isLean || hooks.stated === false) return false;
  return hooks.mayChange || Boolean(info.paths.get(column)?.hasGetter);
}

/** Whether loading these columns runs code of the user's, which may read any other path. */
export function needsEveryPath(reader: Reader, columns: readonly string[]): boolean {
  const hasComputedDefault = (column: string): boolean => {
    const path = reader.info.paths.get(column);
    const value = path?.type.options.default;
    // No stored document lacks its `_id`.
    return typeof value === 'function' && value !== Date.now && path?.stored !== '_id';
  };
  const hasDefaults = !reader.isLean && reader.hooks.stated !== false;
  return columns.some(
    (column) => mayChangeValue(reader, column) || (hasDefaults && hasComputedDefault(column)),
  );
}

/** The schema, with those of its subdocuments and discriminators. Schemas may form a cycle. */
function schemasWithin(schema: Schema, found = new Set<Schema>()): Set<Schema> {
  if (found.has(schema)) return found;
  found.add(schema);
  const subdocuments = Object.values(schema.paths).flatMap((type) => type.schema ?? []);
  for (const inner of [...subdocuments, ...Object.values(schema.discriminators ?? {})]) {
    schemasWithin(inner, found);
  }
  return found;
}

export function hookError({ info }: Reader, hook: string, job: string): Error {
  const { name } = info.description;
  return new Error(
    `${name} has ${hook}, so MongoDB cannot ${job}. If it hides nothing, give createLoader the option hooksHideData: { ${name}: false }.`,
  );
}
