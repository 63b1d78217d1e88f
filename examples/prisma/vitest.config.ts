import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// `tsc` checks the sources, and there are no type tests.
export default mergeConfig(base, { test: { typecheck: { enabled: false } } });
