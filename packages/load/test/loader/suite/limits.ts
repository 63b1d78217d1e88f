import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';

const TOO_LARGE = { extensions: { code: 'SELECTION_TOO_LARGE' } };

export function limitTests(suite: Suite) {
  test('maxRows counts a row once for each place where it appears', async () => {
    // 6 users, 18 posts, and each post's author.
    const source = '{ users { posts { author { id } } } }';
    await createApp(suite, { options: { maxRows: 42 } }).query(source);
    const { data, errors } = await createApp(suite, { options: { maxRows: 41 } }).execute(source);
    expect(data).toBeNull();
    expect(errors).toMatchObject([TOO_LARGE]);
  });

  test('a list that is too long is not read to its end', async () => {
    const app = createApp(suite, { options: { maxRows: 3 } });
    const { errors, statements } = await app.execute(
      '{ givenUsers(sources: [KEY]) { comments { id } } }',
    );
    expect(errors).toMatchObject([TOO_LARGE]);
    expect(statements[0]!.rows).toBeLessThanOrEqual(10);
  });

  test('a cyclic query is refused at the default limit', async () => {
    const source = `{ users { ${'posts { author { '.repeat(12)} id ${'} } '.repeat(12)} } }`;
    const { errors, statements } = await createApp(suite).execute(source);
    expect(errors).toMatchObject([TOO_LARGE]);
    expect(statements.length).toBeLessThan(15);
  });

  test('every statement counts toward maxStatements, whatever the ORM needs for a page', async () => {
    const { postPage } = await createApp(suite).query(
      '{ postPage(first: 3, order: NEWEST) { pageInfo { endCursor } } }',
    );
    const page = `(first: 2, order: NEWEST, after: "${postPage.pageInfo.endCursor}") { edges { cursor } }`;
    for (const source of [`{ postPage${page} }`, `{ users { feed${page} } }`]) {
      const needed = (await createApp(suite).execute(source)).statements.length;
      for (let maxStatements = 1; maxStatements <= needed; maxStatements++) {
        const app = createApp(suite, { options: { maxStatements } });
        const { errors, statements } = await app.execute(source);
        expect(statements.length).toBeLessThanOrEqual(maxStatements);
        expect(errors?.[0].extensions.code).toBe(
          maxStatements < needed ? 'SELECTION_TOO_LARGE' : undefined,
        );
      }
    }
  });

  test('no statement starts after a request is refused', async () => {
    const aliases = Array.from(
      { length: 50 },
      (_, index) => `a${index}: postPage { nodes { id } }`,
    );
    const app = createApp(suite, { options: { maxRows: 20 } });
    const { errors, statements } = await app.execute(`{ ${aliases.join(' ')} }`);
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(errors).toMatchObject([TOO_LARGE]);
    expect([...statements, ...suite.store.database.takeStatements()].length).toBeLessThanOrEqual(8);
  });
}
