import { expect } from 'vitest';
import type { Untyped } from '../../support/data.js';

export const PAGE_PARTS =
  'edges { cursor node { id } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';

export const idsOf = (page: Untyped) => page.edges.map(({ node }: Untyped) => node.id);

/** Reads every page from one end, and checks what each says of its neighbours. */
export async function walk(
  read: (args: string) => Promise<Untyped>,
  size: number,
  isBackward: boolean,
) {
  const [sizeName, cursorName] = isBackward ? ['last', 'before'] : ['first', 'after'];
  const [ahead, behind] = isBackward
    ? ['hasPreviousPage', 'hasNextPage']
    : ['hasNextPage', 'hasPreviousPage'];
  const pages: Untyped[] = [];
  let cursor = null;
  do {
    const page: Untyped = await read(
      `${sizeName}: ${size}, ${cursorName}: ${JSON.stringify(cursor)}`,
    );
    expect(page.pageInfo[behind!]).toBe(pages.length > 0);
    expect(pages.push(page)).toBeLessThan(30);
    cursor = page.pageInfo[isBackward ? 'startCursor' : 'endCursor'];
  } while (pages.at(-1).pageInfo[ahead!]);
  return isBackward ? pages.reverse() : pages;
}
