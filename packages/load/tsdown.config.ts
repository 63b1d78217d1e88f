import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  index: 'src/index.ts',
  prisma: 'src/projectors/prisma.ts',
  typeorm: 'src/projectors/typeorm.ts',
  sequelize: 'src/projectors/sequelize.ts',
  'mikro-orm': 'src/projectors/mikro-orm.ts',
  drizzle: 'src/projectors/drizzle.ts',
});
