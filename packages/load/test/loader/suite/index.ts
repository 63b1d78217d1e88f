import { afterAll, beforeAll, describe } from 'vitest';
import type { Suite } from '../support/app.js';
import { DELETED_COMMENTS } from '../support/data.js';
import type { Feature, LoaderStore } from '../support/store.js';
import { adoptionTests } from './adoption.js';
import { aggregateTests } from './aggregates.js';
import { caselessKeyTests } from './caseless-keys.js';
import { guardTests } from './guard.js';
import { hiddenRowTests } from './hidden-rows.js';
import { largeTableTests } from './large-tables.js';
import { limitTests } from './limits.js';
import { modelRuleTests } from './model-rules.js';
import { mutationTests } from './mutations.js';
import { orderTests } from './orders.js';
import { pageShapeTests } from './page-shapes.js';
import { pageTests } from './pages.js';
import { parentTests } from './parents.js';
import { propertyTests } from './properties.js';
import { refusalTests } from './refusals.js';
import { rootCallTests } from './root-calls.js';
import { roundTripTests } from './round-trips.js';
import { statementTests } from './statements.js';
import { transformTests } from './transforms.js';
import { wideRowTests } from './wide-rows.js';

/** The tests that every adapter must pass. It returns the suite, for the ORM's own tests to use. */
export function loaderSuite(open: () => Promise<LoaderStore>, lacks: Feature[] = []): Suite {
  const suite = { lacks } as Suite;
  beforeAll(async () => {
    suite.store = await open();
    if (!lacks.includes('soft delete'))
      await suite.store.database.insert('comments', DELETED_COMMENTS);
  });
  afterAll(() => suite.store?.close());

  describe('properties', () => propertyTests(suite));
  describe('statements', () => statementTests(suite));
  describe('parents', () => parentTests(suite));
  describe('caseless keys', () => caselessKeyTests(suite));
  describe('hidden rows', () => hiddenRowTests(suite));
  describe('pages', () => pageTests(suite));
  describe('limits', () => limitTests(suite));
  describe('orders', () => orderTests(suite));
  describe('page shapes', () => pageShapeTests(suite));
  describe('aggregates', () => aggregateTests(suite));
  describe('root calls', () => rootCallTests(suite));
  describe('refusals', () => refusalTests(suite));
  describe('model rules', () => modelRuleTests(suite));
  describe('adoption', () => adoptionTests(suite));
  describe('transform', () => transformTests(suite));
  describe('guardColumns', () => guardTests(suite));
  describe('mutations', () => mutationTests(suite));
  describe('round trips', () => roundTripTests(suite));
  describe('wide rows', () => wideRowTests(suite));
  describe('large tables', () => largeTableTests(suite));
  return suite;
}
