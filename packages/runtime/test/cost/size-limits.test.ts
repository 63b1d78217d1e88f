import {
  fieldMap,
  fieldPaths,
  operationTree,
  selectionKey,
  selectionOf,
  sizeGuard,
  snapshot,
  walk,
} from '@graphql-selected/runtime';
import type { SizeLimits } from '@graphql-selected/runtime';
import { GraphQLError, parse } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { rootInfo } from '../support/execute.js';
import { doublingFragments, library, selected } from '../support/library.js';

const tooLarge = (reason: string) =>
  new GraphQLError(`The selection ${reason}: ask for less in one query.`, {
    extensions: { code: 'SELECTION_TOO_LARGE' },
  });

/** A billion paths of distinct names, which no projection can combine. */
const branching = `{ book { ...F0 } } fragment F30 on Book { id } ${Array.from(
  { length: 30 },
  (_, n) => `fragment F${n} on Book { sequel { ...F${n + 1} } creator { books { ...F${n + 1} } } }`,
).join(' ')}`;

const nested = (levels: number) =>
  rootInfo(library, parse(`{ book { ${'sequel { '.repeat(levels)} id ${'}'.repeat(levels)} } }`));

describe.each<[string, (info: GraphQLResolveInfo, limits?: SizeLimits) => unknown]>([
  ['walk', (info, limits = {}) => walk(selectionOf(info), limits)],
  ['fieldMap', (info, limits) => fieldMap(selectionOf(info), limits)],
  ['fieldPaths', (info, limits) => fieldPaths(selectionOf(info), limits)],
  ['operationTree', operationTree],
  ['snapshot', (info, limits) => snapshot(selectionOf(info), limits)],
])('%s', (_name, expand) => {
  test('stops at 100,000 fields', () => {
    expect(() => expand(rootInfo(library, branching))).toThrow(
      tooLarge('has more than 100000 fields'),
    );
  });

  test('stops at 200 levels', () => {
    expect(() => expand(nested(198))).not.toThrow();
    expect(() => expand(nested(200))).toThrow(tooLarge('is more than 200 levels deep'));
  });

  test('takes other limits', () => {
    expect(() => expand(nested(300), { maxDepth: 400 })).not.toThrow();
    expect(() => expand(nested(5), { maxDepth: 5 })).toThrow(
      tooLarge('is more than 5 levels deep'),
    );
    expect(() => expand(nested(5), { maxFields: 5 })).toThrow(tooLarge('has more than 5 fields'));
  });
});

test('a projection finishes on a billion aliases, since it combines them', () => {
  expect(fieldPaths(selected(doublingFragments(30)))).toEqual([`${'sequel.'.repeat(30)}id`]);
});

test('selectionKey counts a repeated part once, and takes the limits', () => {
  expect(selectionKey(selectionOf(rootInfo(library, branching))).length).toBeLessThan(1500);
  expect(() => selectionKey(selectionOf(nested(200)))).toThrow(
    tooLarge('is more than 200 levels deep'),
  );
  expect(() => selectionKey(selectionOf(nested(5)), { maxFields: 5 })).toThrow(
    tooLarge('has more than 5 fields'),
  );
});

test('sizeGuard lets exactly its limits through', () => {
  const count = sizeGuard({ maxFields: 2, maxDepth: 3 });
  count(3);
  expect(() => count(4)).toThrow(tooLarge('is more than 3 levels deep'));
  expect(() => count(1)).toThrow(tooLarge('has more than 2 fields'));
});
