import type { CodegenPlugin } from '@graphql-codegen/plugin-helpers';
import { expectTypeOf, test } from 'vitest';
import * as selected from '../src/index.js';
import type { SelectedPluginConfig } from '../src/index.js';

test('the package is a codegen plugin, and exports nothing else', () => {
  expectTypeOf(selected).toExtend<CodegenPlugin<SelectedPluginConfig>>();
  expectTypeOf<keyof typeof selected>().toEqualTypeOf<'plugin' | 'validate'>();
});

test('the config type checks options', () => {
  expectTypeOf({
    accessorsFor: ['Order'],
    scalars: { DateTime: 'Date', ID: { input: 'string', output: 'number' } },
    enumValues: { Status: { OPEN: 0 }, Role: './roles.js#Role' },
    namingConvention: 'keep',
  }).toExtend<SelectedPluginConfig>();
  expectTypeOf({ accessorsFor: 'Order' }).not.toExtend<SelectedPluginConfig>();
});
