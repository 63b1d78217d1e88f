import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// The example's type tests run the compiler themselves, on altered copies of its source.
export default mergeConfig(base, { test: { typecheck: { enabled: false } } });
