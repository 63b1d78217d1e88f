import { loaderSuite } from '../../packages/load/test/loader/suite/index.js';
import { openPrisma } from './prisma-store.js';

loaderSuite(openPrisma, ['pages by bytes']);
