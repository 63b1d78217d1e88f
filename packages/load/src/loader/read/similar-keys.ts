// One statement reads the rows of many parents, and each row is then matched to its parent by the
// text of its key. But a database may treat different texts as one key: MySQL's default collation
// ignores case and accents, so the foreign key 'US' refers to the row 'us'. A statement for a
// single key needs no matching, so such keys are read again, each by itself.
import type { Key } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';

/** Returns a result for each key that has rows, by the text of the key that those rows hold. */
type ReadKeys<Result> = (keys: readonly Key[]) => Promise<Map<string, Result>>;

/** As `read`, but each key gets the result that the database would return for it alone. */
export async function readByKeys<Result>(
  keys: readonly Key[],
  read: ReadKeys<Result>,
): Promise<Map<string, Result>> {
  const results = await read(keys);
  const hasText = keys[0]?.some((value) => typeof value === 'string');
  if (keys.length === 1 || !hasText) return results;

  const asked = new Set(keys.map(formatKey));
  const found = [...results.keys()];
  // If both 'US' and 'us' were asked for, no row looks mismatched, and 'US' only seems to have none.
  const withoutRows = keys.filter((key) => !results.has(formatKey(key)));
  const doubtful = similarKeys(withoutRows, found);
  const foundLater = doubtful.length ? (await read(doubtful)).keys() : [];
  const mismatched = [...found.filter((id) => !asked.has(id)), ...foundLater];

  const corrections = await Promise.all(similarKeys(keys, mismatched).map((key) => read([key])));
  for (const [id, result] of corrections.flatMap((one) => [...one])) results.set(id, result);
  return results;
}

/** The keys that equal one of the texts, apart from case, accents and spaces. */
function similarKeys(keys: readonly Key[], texts: readonly string[]): Key[] {
  if (!keys.length || !texts.length) return [];
  const simplified = new Set(texts.map(simplify));
  return keys.filter((key) => simplified.has(simplify(formatKey(key))));
}

function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{Mark} ]/gu, '')
    .toUpperCase();
}
