import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// `tsc` checks test/types.ts with the sources.
export default mergeConfig(base, { test: { typecheck: { enabled: false } } });
