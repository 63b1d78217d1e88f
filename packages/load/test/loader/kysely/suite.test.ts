import { describe } from 'vitest';
import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { cornerTests } from './corners.js';
import { kyselyHooks } from './hooks.js';
import { planTests } from './plans.js';
import { KYSELY_LACKS, openKysely } from './store.js';

const suite = loaderSuite(openKysely, KYSELY_LACKS);
hooksSuite(suite, kyselyHooks(suite));
describe('on Kysely', () => cornerTests(suite));
describe('plans', () => planTests(suite));
