import { loaderSuite } from '../suite/index.js';
import { MONGOOSE_LACKS, openMongoose } from './store.js';

loaderSuite(openMongoose, MONGOOSE_LACKS);
