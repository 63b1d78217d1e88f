import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  index: 'src/index.ts',
  drizzle: 'src/projectors/drizzle.ts',
});
