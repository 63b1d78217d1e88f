// Apart from `npm test`, since it needs MongoDB's server program.
import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

export default mergeConfig(base, {
  test: { include: ['test/mongodb.ts'], typecheck: { enabled: false } },
});
