import type { ModelInfo } from './describe.js';

export function storedName({ paths }: ModelInfo, column: string): string {
  return paths.get(column)?.stored ?? column;
}

/** The stored paths that `find` loads if it is given no projection. */
export function visiblePaths({ paths }: ModelInfo): string[] {
  return [...paths.values()].filter(({ isHidden }) => !isHidden).map(({ stored }) => stored);
}

/** MongoDB's projection of the columns, with the `_id` of each subdocument on the way to them. */
export function buildProjection(info: ModelInfo, columns: Iterable<string>): Record<string, 1> {
  const names = new Set([...columns].map((column) => storedName(info, column)));
  for (const name of [...names]) {
    const ids = holdersOf(name).map((holder) => `${holder}._id`);
    for (const id of ids) if (info.paths.has(id)) names.add(id);
  }
  // MongoDB refuses a path beside one that holds it, and two discriminators may name such a pair.
  const outermost = [...names].filter((name) => !holdersOf(name).some((one) => names.has(one)));
  return Object.fromEntries(outermost.map((name) => [name, 1]));
}

/** For `a.b.c`, they are `a` and `a.b`. */
function holdersOf(path: string): string[] {
  return [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index));
}
