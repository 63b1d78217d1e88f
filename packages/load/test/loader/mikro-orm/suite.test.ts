import { describe, expect, test } from 'vitest';
import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { createApp } from '../support/app.js';
import type { Feature } from '../support/store.js';
import { adoptionTests } from './adoption.js';
import { conditionTests } from './conditions.js';
import { entityManagerTests } from './entity-manager.js';
import { filterTests } from './filters.js';
import { hooksOf } from './hooks.js';
import { useLibrary } from './library.js';
import { orderTests } from './orders.js';
import { propertyTests } from './properties.js';
import { setUpTests } from './set-ups.js';
import { openMikroOrm } from './store.js';

/** MikroORM's SQLite drivers return every number as a double. */
const LACKS_ON_SQLITE: Feature[] = ['decimals', 'unusual keys'];

const suite = loaderSuite(openMikroOrm, [
  'narrow root rows',
  ...(process.env['TEST_DIALECT'] === 'sqlite' ? LACKS_ON_SQLITE : []),
]);
hooksSuite(suite, hooksOf(suite));

describe("MikroORM's own", () => {
  describe('on the library', () => {
    const library = useLibrary(suite);
    describe('filters', () => filterTests(library));
    describe('kinds of property', () => propertyTests(library));
    describe('adoption', () => adoptionTests(library));
    describe('entity manager', () => entityManagerTests(library));
  });
  test('a loaded row gets further columns without a softDeleteFilter', async () => {
    const { query } = createApp(suite, { options: { softDeleteFilter: undefined } });
    const { user } = await query(
      '{ user(id: 4) { posts(limit: 1) { author { self { firstName } } } } }',
    );
    expect(user.posts).toEqual([{ author: { self: { firstName: 'Di' } } }]);
  });
  describe('conditions', () => conditionTests(suite));
  describe('orders', () => orderTests(suite));
  describe('set-ups', () => setUpTests(suite));
});
