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
