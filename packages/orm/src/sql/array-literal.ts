/** The elements of an array, with one level of lists for each dimension. */
export type Texts = readonly (string | null | Texts)[];

const TOKEN = /"((?:[^"\\]|\\[^])*)"|[{}]|[^{},]+/g;

export function writeArray(texts: Texts): string {
  const elements = texts.map((text) => {
    if (typeof text === 'string') return `"${text.replace(/["\\]/g, '\\$&')}"`;
    return text === null ? 'NULL' : writeArray(text);
  });
  return `{${elements.join(',')}}`;
}

export function readArray(literal: string): Texts {
  // Bounds such as `[0:1]=` may come first.
  const json = literal.slice(literal.indexOf('{')).replace(TOKEN, (token, quoted?: string) => {
    if (quoted !== undefined) return JSON.stringify(quoted.replace(/\\([^])/g, '$1'));
    if (token === '{') return '[';
    if (token === '}') return ']';
    return token === 'NULL' ? 'null' : JSON.stringify(token);
  });
  return JSON.parse(json) as Texts;
}

/** Whether a text starts as an array does, and not as a JSON object with a key. */
export function looksLikeArray(text: string): boolean {
  return /^(\[[\d:[\]-]+=)?\{(?!\s*"(?:[^"\\]|\\.)*"\s*:)/.test(text);
}
