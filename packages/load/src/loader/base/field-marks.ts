/** The key of our own entry in the `extensions` of a field or a type. */
export const EXTENSION = 'graphqlSelected';

interface Extensible {
  readonly extensions?: Readonly<Record<string, unknown>> | null | undefined;
}

/** The columns that `reads` has put on a field. */
export function markedColumns({ extensions }: Extensible): readonly string[] | undefined {
  return (extensions?.[EXTENSION] as { reads?: readonly string[] } | undefined)?.reads;
}
