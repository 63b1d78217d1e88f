import { requestKey } from '@graphql-selected/runtime';
import DataLoader from 'dataloader';
import { haveSameInputs, placeOf } from './call.js';
import type { Call } from './call.js';

/**
 * What the function given to `batch` or `batchReferences` returns: one result or `Error` for each
 * parent, in order.
 *
 * @example
 * ```ts
 * const countPosts = (users: User[]): BatchResults<number> => users.map(({ posts }) => posts.length);
 * ```
 */
export type BatchResults<Result> =
  readonly (Result | Error)[] | PromiseLike<readonly (Result | Error)[]>;

type Load<Parent, Result> = (parents: Parent[]) => BatchResults<Result>;

/** Adds a parent to the open batch that can answer `call`, or opens one that will run `load`. */
type Enqueue<Parent, Result> = (
  parent: Parent,
  call: Call,
  load: Load<Parent, Result>,
) => Promise<Exclude<Result, Error>>;

interface Batch<Parent, Result> {
  readonly call: Call;
  /** Its keys are boxed, because DataLoader refuses the `undefined` parent of a root field. */
  readonly loader: DataLoader<{ parent: Parent }, Exclude<Result, Error>>;
}

/**
 * Tracks one resolver's open batches. A batch is open from its first parent until its load starts.
 */
export function createBatcher<Parent, Result>(): Enqueue<Parent, Result> {
  type OpenBatches = Set<Batch<Parent, Result>>;
  const byExecution = new WeakMap<object, Map<string, OpenBatches>>();

  function openBatchesFor(call: Call): OpenBatches {
    const execution = requestKey(call.info);
    const byPlace = byExecution.get(execution) ?? new Map<string, OpenBatches>();
    byExecution.set(execution, byPlace);
    const place = placeOf(call);
    const batches = byPlace.get(place) ?? new Set();
    byPlace.set(place, batches);
    return batches;
  }

  return (parent, call, load) => {
    const openBatches = openBatchesFor(call);
    for (const open of openBatches) {
      if (haveSameInputs(open.call, call)) return open.loader.load({ parent });
    }
    const batch: Batch<Parent, Result> = {
      call,
      loader: new DataLoader(
        async (keys) => {
          openBatches.delete(batch);
          const results = await load(keys.map((key) => key.parent));
          requireOneEach(results, keys.length, call);
          return results as readonly (Exclude<Result, Error> | Error)[];
        },
        { cache: false },
      ),
    };
    openBatches.add(batch);
    return batch.loader.load({ parent });
  };
}

/** DataLoader checks this too, but its message would show the rows to the client. */
function requireOneEach(results: unknown, expected: number, { typeName, fieldName }: Call): void {
  if (Array.isArray(results) && results.length === expected) return;
  const returned = Array.isArray(results) ? `an array of ${results.length}` : 'no array';
  throw new TypeError(
    `${typeName}.${fieldName} loaded a batch of ${expected}, but returned ${returned}. Return one result for each parent, in the same order, with null or [] where nothing was found.`,
  );
}
