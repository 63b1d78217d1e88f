import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { kyselyHooks } from './hooks.js';
import { KYSELY_LACKS, openKysely } from './store.js';

const suite = loaderSuite(openKysely, KYSELY_LACKS);
hooksSuite(suite, kyselyHooks(suite));
