import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// As TypeORM and MikroORM projects are compiled.
export default mergeConfig(base, {
  oxc: {
    decorator: { legacy: true },
    typescript: { removeClassFieldsWithoutInitializer: true },
    assumptions: { setPublicClassFields: true },
  },
});
