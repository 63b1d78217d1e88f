import type { UntypedLoaderMapping } from './mapping.js';

type Options = Record<string, unknown>;

/** The levels of a mapping whose entries are merged: types, options, fields, and their options. */
const isMerged = (path: readonly string[]): boolean =>
  path.length === 1 || (path[1] === 'fields' && path.length <= 3);

/** Merges a list of mappings field by field. It throws one error that lists every clash. */
export function mergeMappings(given: object): UntypedLoaderMapping {
  if (!Array.isArray(given)) return given as UntypedLoaderMapping;
  const clashes: string[] = [];

  function merge(one: Options, other: Options, path: readonly string[]): Options {
    const merged = { ...one };
    for (const [name, value] of Object.entries(other)) {
      const here = [...path, name];
      const earlier = Object.hasOwn(merged, name) ? merged[name] : undefined;
      if (earlier === undefined) merged[name] = value;
      else if (value === undefined && isMerged(here)) continue;
      // The compiler asks for the model in each mapping that has the type.
      else if (path.length === 1 && name === 'model' && value === earlier) continue;
      else if (isMerged(here) && isObject(earlier) && isObject(value)) {
        merged[name] = merge(earlier, value, here);
      } else clashes.push(here.join('.'));
    }
    return merged;
  }

  const mapping = given.reduce<Options>((all, part: unknown) => {
    if (isObject(part)) return merge(all, part, []);
    throw new TypeError(
      `createLoader(): each mapping in the list must be an object, but one is ${String(part)}.`,
    );
  }, {});
  if (!clashes.length) return mapping as UntypedLoaderMapping;
  throw new Error(
    `createLoader(): two mappings give ${clashes.join(' and ')}. Give each option in only one.`,
  );
}

function isObject(value: unknown): value is Options {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
