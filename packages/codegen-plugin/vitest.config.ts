import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// The files share one loaded compiler and its parsed libraries.
export default mergeConfig(base, { test: { isolate: false } });
