import { describe } from 'vitest';
import { loaderSuite } from '../suite/index.js';
import { cornerTests } from './corners.js';
import { DRIZZLE_LACKS, openDrizzle } from './store.js';

const suite = loaderSuite(openDrizzle, DRIZZLE_LACKS);
describe('on Drizzle', () => cornerTests(suite));
