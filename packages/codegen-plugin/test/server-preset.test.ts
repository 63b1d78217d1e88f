// The recipe in docs/configuration.md, through the real CLI and preset.
import { expect, test } from 'vitest';
import { compile, LENIENT } from './support/compile.js';
import { fixture, SELECTED } from './support/generate.js';
import { project } from './support/project.js';

function presetProject(shared: object, files: Record<string, string> = {}) {
  return project({
    'src/schema/shop/schema.graphql': `${fixture('shop.graphql')}
      enum URLKind { SHORT }
      extend type Item { url(kind: URLKind!): String }`,
    'tsconfig.json': '{}',
    'codegen.ts': `
      import { defineConfig } from '@eddeee888/gcg-typescript-resolver-files';
      const shared = ${JSON.stringify(shared)};
      export default {
        schema: 'src/schema/**/schema.graphql',
        generates: {
          'src/schema': defineConfig({
            typesPluginsConfig: shared,
            scalarsModule: false,
            scalarsOverrides: { DateTime: { type: 'Date' } },
          }),
          'src/schema/selections.generated.ts': {
            plugins: ['${SELECTED}'],
            config: { ...shared, typesModule: './types.generated.js', strictSelections: true },
          },
        },
      };`,
    ...files,
  });
}

const GENERATED = ['src/schema/types.generated.ts', 'src/schema/selections.generated.ts'];
const contents = (read: (name: string) => string, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, read(name)]));

test('arguments go into its types, under naming options that both outputs share', async () => {
  const shared = { namingConvention: 'change-case-all#pascalCase', typesPrefix: 'I' };
  const { codegen, read } = presetProject(shared);
  await codegen();

  const use = `
    import type { ISelectedItem, ISelectedOrder } from './src/schema/selections.generated.js';
    import type * as t from './src/schema/types.generated.js';
    fits<ArgsOf<ISelectedOrder['items']>, t.IOrderItemsArgs>();
    fits<ArgsOf<ISelectedItem['url']>, t.IItemUrlArgs>();
    same<NonNullable<ArgsOf<ISelectedOrder['history']>['period']>['from'], Date>(true);`;
  expect(compile({ ...contents(read, GENERATED), 'use.ts': use }, LENIENT)).toEqual([]);
});

test('a resolver in a file of its own gets a typed info, and the preset leaves it alone', async () => {
  const written = {
    'src/schema/typed.ts': `import type { WithSelections } from '@graphql-selected/runtime';
      import type { SelectedTypes } from './selections.generated.js';
      import type { Resolvers } from './types.generated.js';
      export type Typed = Required<WithSelections<Resolvers, SelectedTypes>>;`,
    'src/schema/shop/resolvers/Query/order.ts': `import { only, selectionOf } from '@graphql-selected/runtime';
      import type { Typed } from '../../../typed.js';
      import type { OrderitemsArgs, QueryResolvers } from './../../../types.generated.js';
      export const order: NonNullable<QueryResolvers['order']> = (async (_parent, args, _context, info) => {
        same<typeof args.key.number, number | undefined>(true);
        const items = only(selectionOf(info).items)!;
        same<typeof items.args.limit, number | null>(true);
        fits<typeof items.args, OrderitemsArgs>();
        return null;
      }) satisfies Typed['Query']['order'];`,
    'src/schema/shop/resolvers/Item.ts': `import { selectionOf } from '@graphql-selected/runtime';
      import type { SelectedOrder } from '../../selections.generated.js';
      import type { Typed } from '../../typed.js';
      import type { ItemResolvers } from './../../types.generated.js';
      export const Item: ItemResolvers = {
        order(item, _args, _context, info) {
          const order = selectionOf(info);
          same<typeof order, SelectedOrder>(true);
          return item.order;
        },
      } satisfies Typed['Item'];`,
  };
  const { codegen, read } = presetProject({ namingConvention: 'keep' }, written);
  await codegen();

  expect(contents(read, Object.keys(written))).toEqual(written);
  expect(compile({ ...contents(read, GENERATED), ...written }, LENIENT)).toEqual([]);
});
