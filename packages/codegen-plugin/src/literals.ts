/** A string as a single-quoted TypeScript literal. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (match) => {
      if (match === '\\"') return '"';
      if (match === "'") return "\\'";
      return match.startsWith('\\') ? match : `\\u${match.charCodeAt(0).toString(16)}`;
    });
  return `'${escaped}'`;
}

/** The narrowest type that can be written for an enum's internal value. */
export function literalType(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return quote(value);
    case 'number':
      return Number.isFinite(value) ? String(value) : 'number';
    case 'bigint':
      return `${value}n`;
    case 'boolean':
      return String(value);
    case 'symbol':
      return 'symbol';
    default:
      return value === null ? 'null' : 'unknown';
  }
}
