// The loader reads a relation from the target's side, so a `populate` in one of the parent's hooks
// would not touch it. But its `match` and `select` hide data, so they are looked up and applied.
import type { Filter } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import { readListOptions } from '../describe.js';
import type { ModelInfo } from '../describe.js';
import type { PopulateOptions } from '../orm.js';
import { storedName } from '../projection.js';
import type { MongooseJoin, RelationJoin } from './joins.js';
import { runPreHooks } from './pre-hooks.js';
import type { Hooked, RelationOptions } from './pre-hooks.js';
import { hidesPath } from './selected-paths.js';
import { HookConflict } from './target.js';
import type { Target } from './target.js';

export interface HookedRelation extends RelationOptions {
  /** Whether the parent's hooks leave out the path that leads to these documents. */
  readonly isKeyHidden?: boolean;
}

/** The models whose hooks have populated a path in some read. */
const populating = new WeakSet<ModelInfo>();

export function notePopulates(info: ModelInfo, populate: object = {}): void {
  if (Object.keys(populate).length) populating.add(info);
}

/** Through a join collection, they are the options of the relation that leads out of it. */
export async function relationOptionsOf(
  target: Target,
  whole: MongooseJoin | undefined,
): Promise<HookedRelation> {
  const join = whole?.through?.[1] ?? whole;
  if (!join?.relation) return {};
  const own = { filter: toFilter(join.match), sort: join.sort };
  const source = target.other(join.relation.source);
  const keyColumns = join.from.map((column) => source.prefix + column);
  const hooked = source.hooks.hasPreFind ? await askParentHooks(source, keyColumns) : undefined;
  if (!hooked) return own;

  const isKeyHidden = keyColumns.some((column) =>
    hidesPath(hooked.options.projection, storedName(source.info, column)),
  );
  const populate = hooked.populate[source.prefix + join.relation.name];
  if (!populate) return { ...own, isKeyHidden };
  checkPopulate(target, join as RelationJoin, populate);
  const { match, sort = own.sort } = readListOptions(populate, populate.options);
  return { filter: allOf(own.filter, toFilter(match)), select: populate.select, sort, isKeyHidden };
}

/**
 * A hook may refuse this query for its own sake, since it has no filter. That fails the relation only
 * if the model is known to populate, so that there may be a `match` to miss.
 */
async function askParentHooks(
  source: Target,
  columns: readonly string[],
): Promise<Hooked | undefined> {
  try {
    const hooked = await runPreHooks(source, undefined, {}, columns);
    notePopulates(source.info, hooked.populate);
    return hooked;
  } catch (error) {
    if (populating.has(source.info)) throw error;
    return undefined;
  }
}

function checkPopulate(
  { running }: Target,
  { relation }: RelationJoin,
  populate: PopulateOptions,
): void {
  const hook = `A pre('find') hook populates ${relation.source}.${relation.name}`;
  const { match, limit, skip, perDocumentLimit } = readListOptions(populate, populate.options);
  if (typeof match === 'function' || populate.transform) {
    throw new HookConflict(
      `${hook} with a match function or a transform, which the loader cannot apply to many parents at once. Use a plain match, or give the field a resolver and \`columns\`.`,
    );
  }
  if (limit || skip || perDocumentLimit || populate.populate?.some(narrowsDocuments)) {
    running.warn({
      code: 'POPULATE_OPTION_IGNORED',
      message: `${hook} with a limit, a skip, or a nested populate that has a match or a select. The loader does not apply these. Move a limit or a skip to the mapping, and a nested populate to a hook of ${relation.target}.`,
    });
  }
}

function narrowsDocuments({ match, select, populate = [] }: PopulateOptions): boolean {
  return Boolean(match ?? select) || populate.some(narrowsDocuments);
}

function toFilter(where: unknown): Filter | undefined {
  return where ? { op: 'where', where } : undefined;
}
