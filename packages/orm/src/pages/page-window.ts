import { badInput } from '../errors.js';
import { isCount } from '../mapping/check-options.js';
import type { Position, SortKey } from '../sql/keyset.js';
import { isReadable } from '../sql/format-value.js';
import type { Cursors } from './cursor.js';
import { setting } from '../statement/options.js';
import type { Planner } from '../statement/planner.js';
import type { RowsRequest } from '../rows/row-set.js';

const PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;

/** The part of an ordering that a page's arguments ask for. */
export interface PageWindow {
  readonly size: number;
  /** Whether the page is taken from the end of what lies between the cursors. */
  readonly backward: boolean;
  readonly after: Position | undefined;
  readonly before: Position | undefined;
}

export function pageWindow(
  planner: Planner,
  request: RowsRequest,
  keys: readonly SortKey[],
  cursors: Cursors,
): PageWindow {
  const { owner, args } = request;
  const oneOf = (...names: string[]): string | undefined => {
    const given = names.filter((name) => args[name] != null);
    if (given.length > 1) throw badInput(`${owner} takes only one of ${given.join(' and ')}.`);
    return given[0];
  };
  const position = (name: string | undefined): Position | undefined => {
    if (name === undefined) return undefined;
    const label = `the argument ${name} of ${owner}`;
    const parts = cursors.read(args[name], label);
    // Anyone can work out a checksum, so the values inside may still be of the wrong type.
    const isChecked = keys.every(({ value }, index) => {
      const part = parts[index];
      return part == null || isReadable(value.type, part);
    });
    if (!isChecked) planner.unchecked.values.add(`the cursor in ${label}`);
    return parts;
  };

  const { usual, most } = pageSizes(planner, request);
  const sizeName = oneOf('first', 'last', 'take');
  const size = sizeName ? args[sizeName] : Math.min(usual, most);
  if (!isCount(size) || size > most) {
    throw badInput(`The argument ${sizeName} of ${owner} must be from 0 to ${most}.`);
  }
  const after = position(oneOf('after', 'cursor'));
  const before = position(oneOf('before'));
  return { size, backward: sizeName ? sizeName === 'last' : !!before && !after, after, before };
}

/** If an interface's or a union's possible types have different sizes, the smallest applies. */
function pageSizes(
  planner: Planner,
  { options, type }: RowsRequest,
): { usual: number; most: number } {
  let [usual, most] = [Infinity, Infinity];
  for (const one of type.possibleTypes ?? [type]) {
    const size = setting(planner, { options, type: one }, 'pageSize') ?? PAGE_SIZE;
    const maxSize = setting(planner, { options, type: one }, 'maxPageSize');
    usual = Math.min(usual, size);
    most = Math.min(most, maxSize ?? Math.max(MAX_PAGE_SIZE, size));
  }
  return { usual, most };
}
