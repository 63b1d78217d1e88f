import { loaderSuite } from '../suite/index.js';
import { openTypeOrm } from './store.js';

loaderSuite(openTypeOrm, []);
