import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

export default mergeConfig(base, {
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: { typecheck: { enabled: false } },
});
