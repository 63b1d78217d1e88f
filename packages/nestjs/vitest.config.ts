import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// As a Nest project is compiled.
const decorator = { legacy: true, emitDecoratorMetadata: true };

export default mergeConfig(base, { oxc: { decorator } });
