import { loaderSuite } from '../suite/index.js';
import { openTypeOrm } from './store.js';

// On SQLite, TypeORM reads a big integer as a double.
loaderSuite(openTypeOrm, process.env['TEST_DIALECT'] === 'sqlite' ? ['unusual keys'] : []);
