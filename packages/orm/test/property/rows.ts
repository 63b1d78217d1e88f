import fc from 'fast-check';
import type { Orm } from '../support/harness.js';

export const RUNS = {
  seed: Number(process.env['PROPERTY_SEED'] ?? 7),
  numRuns: Number(process.env['PROPERTY_RUNS'] ?? 40),
};

// Few distinct values, so that ties and nulls are everywhere.
export const word = fc.constantFrom('a', 'B', 'b', 'a%', 'a_b', "o'k");
export const score = fc.constantFrom(null, -1, 2, 10);
export const instant = fc.constantFrom(
  null,
  '2020-10-01T00:00:00.000001Z',
  '2020-10-01T00:00:00.000002Z',
  '2020-10-01T00:00:00.000999Z',
  '2020-10-01T00:00:00.001000Z',
);
export const reference = fc.integer({ min: 1, max: 4 });

/** Ids fall as rows are stored, so that a missing ORDER BY shows. */
const table = (columns, maxLength: number) =>
  fc
    .array(fc.record(columns), { maxLength, size: 'max' })
    .map((rows) => rows.map((row, index) => ({ id: rows.length - index, ...row })));

export const randomRows = fc.record({
  users: table({ name: word, managerId: fc.option(reference) }, 5),
  posts: table(
    {
      authorId: fc.option(reference),
      title: word,
      score,
      published: fc.boolean(),
      createdAt: instant,
    },
    14,
  ),
  comments: table({ postId: reference, body: word }, 8),
  tags: table({ name: word }, 4),
  assets: table(
    {
      postId: reference,
      kind: fc.constantFrom('image', 'video', 'clip', 'audio'),
      name: word,
      width: score,
      seconds: score,
    },
    6,
  ),
  postTags: fc.uniqueArray(
    fc.record({ postId: reference, tagId: reference, hidden: fc.boolean(), weight: score }),
    {
      minLength: 3,
      selector: ({ postId, tagId }) => `${postId} ${tagId}`,
    },
  ),
});

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const literal = (value) =>
  typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : `${value}`;

export function store(orm: Orm, tables: Record<string, object[]>) {
  const statements = Object.entries(tables).flatMap(([key, rows]) => [
    `delete from ${snakeCase(key)}`,
    ...rows.map(
      (row) =>
        `insert into ${snakeCase(key)} (${Object.keys(row).map(snakeCase)}) values (${Object.values(row).map(literal)})`,
    ),
  ]);
  return orm.script(statements.join(';'));
}

export const ordering = (...fields: string[]) =>
  fc.array(fc.constantFrom(...fields.flatMap((field) => [field, `-${field}`])), { maxLength: 3 });

export const POST_FIELDS = ['title', 'score', 'createdAt', 'published', 'id'];

/** What a post can be sorted by that other rows hold. */
export const POST_PATHS = ['author.name', 'author.manager.name', 'author.bestScore', 'tagCount'];

/** Sorts as the docs say: null is the greatest value, and the id breaks ties. */
export function sorted(rows, order: string[] = [], valueAt = (row, field) => row[field]) {
  return rows.toSorted((left, right) => {
    for (const term of [...order, 'id']) {
      const [a, b] = [left, right].map((row) => valueAt(row, term.replace('-', '')));
      if (a === b) continue;
      const isGreater = a === null || (b !== null && a > b);
      return isGreater === term.startsWith('-') ? -1 : 1;
    }
    return 0;
  });
}
