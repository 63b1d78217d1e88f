import { describe } from 'vitest';
import { loaderSuite } from '../suite/index.js';
import { entityManagerTests } from './entity-manager.js';
import { filterTests } from './filters.js';
import { useLibrary } from './library.js';
import { propertyTests } from './properties.js';
import { openMikroOrm } from './store.js';

const suite = loaderSuite(openMikroOrm, ['narrow root rows']);

describe("MikroORM's own", () => {
  const library = useLibrary(suite);
  describe('filters', () => filterTests(library));
  describe('kinds of property', () => propertyTests(library));
  describe('entity manager', () => entityManagerTests(library));
});
