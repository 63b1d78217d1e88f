import { viewOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { belongsTo, typeNamed } from '../plan/schema-facts.js';

/** A path's segment: a field, or the possible type that follows `$on`. */
export interface PathStep {
  readonly name: string;
  readonly isType: boolean;
}

export function parsePath(path: unknown): PathStep[] {
  const segments = typeof path === 'string' ? path.split('.') : [''];
  if (segments.includes('') || segments.at(-1) === '$on') {
    const given = typeof path === 'string' ? `"${path}"` : `a value of type ${typeof path}`;
    throw new TypeError(
      `Expected a path of dotted field names, such as "items.product" or "$on.Book.title", but got ${given}.`,
    );
  }
  return segments.flatMap((name, index) =>
    name === '$on' ? [] : { name, isType: segments[index - 1] === '$on' },
  );
}

/** The level for a result of the named type, if there can be such a result. */
export function narrowLevel(level: Level, typeName: string): Level | undefined {
  const type = typeNamed(level.type.owner, typeName);
  return type?.isObject && belongsTo(type, level.type) ? viewOf(level, type) : undefined;
}
