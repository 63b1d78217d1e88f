import { loaderSuite } from '../suite/index.js';
import { openSequelize, SEQUELIZE_LACKS } from './store.js';

loaderSuite(openSequelize, SEQUELIZE_LACKS);
