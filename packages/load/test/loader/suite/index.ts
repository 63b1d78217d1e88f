import { afterAll, beforeAll, describe } from 'vitest';
import type { Suite } from '../support/app.js';
import type { Feature, LoaderStore } from '../support/store.js';
import { caselessKeyTests } from './caseless-keys.js';
import { hiddenRowTests } from './hidden-rows.js';
import { limitTests } from './limits.js';
import { pageTests } from './pages.js';
import { parentTests } from './parents.js';
import { propertyTests } from './properties.js';
import { statementTests } from './statements.js';

/** The tests that every adapter must pass. It returns the suite, for the ORM's own tests to use. */
export function loaderSuite(open: () => Promise<LoaderStore>, lacks: Feature[] = []): Suite {
  const suite = { lacks } as Suite;
  beforeAll(async () => void (suite.store = await open()));
  afterAll(() => suite.store?.close());

  describe('properties', () => propertyTests(suite));
  describe('statements', () => statementTests(suite));
  describe('parents', () => parentTests(suite));
  describe('caseless keys', () => caselessKeyTests(suite));
  describe('hidden rows', () => hiddenRowTests(suite));
  describe('pages', () => pageTests(suite));
  describe('limits', () => limitTests(suite));
  return suite;
}
