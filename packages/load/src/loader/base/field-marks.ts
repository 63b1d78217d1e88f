/** The key of our own entry in the `extensions` of a field or a type. */
export const EXTENSION = 'graphqlSelected';

interface Marked {
  readonly [EXTENSION]?: { readonly reads?: readonly string[] };
}

interface Field {
  readonly extensions?: object | null | undefined;
  readonly resolve?: object | undefined;
}

/** The columns that `reads` has put on a field, or on its resolver. */
export function markedColumns({ extensions, resolve }: Field): readonly string[] | undefined {
  const readsOf = (holder?: Marked | null): readonly string[] | undefined =>
    holder?.[EXTENSION]?.reads;
  return readsOf(extensions) ?? readsOf(resolve);
}
