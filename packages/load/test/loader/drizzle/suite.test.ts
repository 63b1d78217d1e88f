import { loaderSuite } from '../suite/index.js';
import { DRIZZLE_LACKS, openDrizzle } from './store.js';

loaderSuite(openDrizzle, DRIZZLE_LACKS);
