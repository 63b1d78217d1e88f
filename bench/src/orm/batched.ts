import DataLoader from 'dataloader';
import type { Resolver } from './blog.js';

/** A resolver with a loader for each request. `load` gives rows that each have a `parentId`. */
export function batched(load: (ids: number[]) => PromiseLike<Record<string, unknown>[]>): Resolver {
  const loaders = new WeakMap<object, DataLoader<number, object[]>>();
  const loadGroups = async (ids: readonly number[]): Promise<object[][]> => {
    const groups = new Map(ids.map((id) => [id, [] as object[]]));
    for (const row of await load([...ids])) groups.get(row['parentId'] as number)?.push(row);
    return [...groups.values()];
  };
  return ({ id }, _args, context) => {
    const loader = loaders.get(context) ?? new DataLoader(loadGroups);
    loaders.set(context, loader);
    return loader.load(id);
  };
}
