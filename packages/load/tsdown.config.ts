import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  index: 'src/index.ts',
  prisma: 'src/orms/prisma.ts',
  typeorm: 'src/orms/typeorm.ts',
  sequelize: 'src/orms/sequelize.ts',
  'mikro-orm': 'src/orms/mikro-orm.ts',
  drizzle: 'src/orms/drizzle.ts',
  mongoose: 'src/orms/mongoose.ts',
  kysely: 'src/orms/kysely.ts',
});
