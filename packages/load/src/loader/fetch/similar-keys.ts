// For an ORM that cannot have the database match rows to keys. One statement reads the rows of many
// parents, and each row is then matched to its parent by the text of its key. But a database may
// treat different texts as one key: in MySQL's default collation, the foreign key 'US' refers to
// the row 'us'. A statement for a single key needs no matching, so such keys are read again, each
// by itself. Only the database decides which rows a key has. The collator here only picks the keys
// to ask about.
import type { Key } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';

const { compare } = new Intl.Collator('en', { sensitivity: 'base' });

/** No collation takes two different texts of these characters for the same. */
const PLAIN = /^[a-z\d_,"[\]-]*$/;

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
  const strays = found.filter((id) => !asked.has(id));
  // If both 'US' and 'us' were asked for, no row looks like a stray, and 'US' only seems to have none.
  const withoutRows = keys.filter((key) => !results.has(formatKey(key)));
  const doubtful =
    withoutRows.length && ![...asked].every((id) => PLAIN.test(id))
      ? similarKeys(withoutRows, found)
      : [];
  if (doubtful.length) strays.push(...(await read(doubtful)).keys());
  if (!strays.length) return results;

  const isExplained = strays.every(isAmong([...asked]));
  const suspects = isExplained ? similarKeys(keys, strays) : keys;
  const corrections = await Promise.all(suspects.map((key) => read([key])));
  for (const [id, result] of corrections.flatMap((one) => [...one])) results.set(id, result);
  return results;
}

function similarKeys(keys: readonly Key[], texts: readonly string[]): Key[] {
  const isSimilar = isAmong(texts);
  return keys.filter((key) => isSimilar(formatKey(key)));
}

/** Returns a test of whether a text equals one of these, apart from case, accents and spaces. */
function isAmong(texts: readonly string[]): (text: string) => boolean {
  const withoutSpaces = (text: string): string => text.replaceAll(' ', '');
  const sorted = texts.map(withoutSpaces).sort(compare);
  return (text) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(sorted[middle] as string, withoutSpaces(text));
      if (order === 0) return true;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return false;
  };
}
