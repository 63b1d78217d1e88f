import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { typeOrmHooks } from './hooks.js';
import { openTypeOrm } from './store.js';

// On SQLite, TypeORM reads big integers and decimals as doubles.
const isSqlite = process.env['TEST_DIALECT'] === 'sqlite';
const suite = loaderSuite(openTypeOrm, isSqlite ? ['unusual keys', 'decimals'] : []);
hooksSuite(suite, typeOrmHooks(suite));
