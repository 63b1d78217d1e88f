// Aliases and fragments multiply the work of planning, before any row is read.
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();

const aliases = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');

async function expectRefusal(source: string) {
  const { errors, statements } = await createApp(suite).execute(source);
  expect(errors).toMatchObject([{ extensions: { code: 'SELECTION_TOO_LARGE' } }]);
  return statements;
}

test('a million relations beneath one page are refused before they are planned', async () => {
  const statements = await expectRefusal(`
    { postPage { ${aliases(100, 'edges { ...Edge }')} } }
    fragment Edge on PostEdge { ${aliases(100, 'node { ...Node }')} }
    fragment Node on Post { ${aliases(100, 'commentCount')} }`);
  expect(statements).toEqual([]);
});

test('the parts of pages count toward the limit on fields, even with no rows', async () => {
  await expectRefusal(`
    { user(id: 6) { ${aliases(200, 'feed { ...Page }')} } }
    fragment Page on PostConnection { ${aliases(200, 'edges { ...Edge }')} }
    fragment Edge on PostEdge { ${aliases(200, 'cursor')} }`);
});
