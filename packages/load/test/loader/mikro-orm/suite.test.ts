import { loaderSuite } from '../suite/index.js';
import { openMikroOrm } from './store.js';

loaderSuite(openMikroOrm, ['narrow root rows']);
