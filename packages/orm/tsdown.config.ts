import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  index: 'src/index.ts',
  drizzle: 'src/drizzle/index.ts',
  orchid: 'src/orchid/index.ts',
});
