import DataLoader from 'dataloader';
import type { RequestState } from './scope.js';

type Load<Item, Result> = (items: readonly Item[]) => Promise<(Result | Error)[]>;

/** Adds an item to the request's open batch whose `name` has the same parts, or opens one that will run `load`. */
type Enqueue<Item, Result> = (
  request: RequestState,
  name: readonly unknown[],
  item: Item,
  load: Load<Item, Result>,
) => Promise<Result>;

/** A batch is open until its load starts, and keeps nothing after that. */
export function requestBatches<Item, Result>(maxBatchSize = Infinity): Enqueue<Item, Result> {
  type Batch = { readonly name: readonly unknown[]; readonly loader: DataLoader<Item, Result> };
  const byRequest = new WeakMap<RequestState, Set<Batch>>();
  return (request, name, item, load) => {
    const batches = byRequest.get(request) ?? new Set();
    byRequest.set(request, batches);
    for (const open of batches) {
      if (open.name.every((part, index) => Object.is(part, name[index])))
        return open.loader.load(item);
    }
    const start: Load<Item, Result> = (items) => {
      batches.delete(batch);
      return load(items);
    };
    const batch = { name, loader: new DataLoader(start, { cache: false, maxBatchSize }) };
    batches.add(batch);
    return batch.loader.load(item);
  };
}
