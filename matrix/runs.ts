import { CORE_RUNS } from './runs/core.js';
import { DRIZZLE_RUNS } from './runs/drizzle.js';
import { GRAPH_RUNS } from './runs/graph.js';
import { KYSELY_RUNS } from './runs/kysely.js';
import { MIKRO_ORM_RUNS } from './runs/mikro-orm.js';
import { MONGOOSE_RUNS } from './runs/mongoose.js';
import { NESTJS_RUNS } from './runs/nestjs.js';
import { PRISMA_RUNS } from './runs/prisma.js';
import { SEQUELIZE_RUNS } from './runs/sequelize.js';
import { TYPEORM_RUNS } from './runs/typeorm.js';
import type { Run } from './src/run.js';

/** The workspace's own tests cover TypeORM 1, MikroORM 6 and Drizzle 0.45 on PGlite. */
export const RUNS: readonly Run[] = [
  ...CORE_RUNS,
  ...DRIZZLE_RUNS,
  ...GRAPH_RUNS,
  ...KYSELY_RUNS,
  ...MIKRO_ORM_RUNS,
  ...MONGOOSE_RUNS,
  ...NESTJS_RUNS,
  ...PRISMA_RUNS,
  ...SEQUELIZE_RUNS,
  ...TYPEORM_RUNS,
];
