/** SQL with a `?` for each of its parameters. */
export interface Sql {
  readonly text: string;
  readonly params: readonly unknown[];
}

export const NO_SQL: Sql = { text: '', params: [] };

/** A string is SQL of our own, such as a quoted name. Values go in through `valueOf` or `keysOf`. */
export function sql(strings: TemplateStringsArray, ...parts: readonly (Sql | string)[]): Sql {
  return joinSql(strings.flatMap((text, index) => [text, parts[index] ?? '']));
}

export function joinSql(parts: readonly (Sql | string)[], separator = ''): Sql {
  return {
    text: parts.map((part) => (typeof part === 'string' ? part : part.text)).join(separator),
    params: parts.flatMap((part) => (typeof part === 'string' ? [] : part.params)),
  };
}

export function valueOf(value: unknown): Sql {
  return { text: '?', params: [value] };
}

/** `1, 2`, or `(1, 'de'), (2, 'fr')`. */
export function keysOf(keys: readonly (readonly unknown[])[]): Sql {
  return { text: keys.map((key) => tupleOf(key.map(() => '?'))).join(', '), params: keys.flat() };
}

export function tupleOf(parts: readonly string[]): string {
  return parts.length > 1 ? `(${parts.join(', ')})` : parts.join();
}
