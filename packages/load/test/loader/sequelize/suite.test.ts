import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { sequelizeHooks } from './hooks.js';
import { openSequelize, SEQUELIZE_LACKS } from './store.js';

const suite = loaderSuite(openSequelize, SEQUELIZE_LACKS);
hooksSuite(suite, sequelizeHooks(suite));
