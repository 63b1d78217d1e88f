import { groupBy } from '../base/group-by.js';
import { isPlainObject } from '../base/plain-data.js';
import { sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { childLevelOf, viewAsType } from '../cache/levels.js';
import { argumentsOf, planFor } from '../cache/plans.js';
import type { Level, PlannedField } from '../cache/structure.js';
import { listPossibleTypes } from '../schema/type-facts.js';
import type { SelectionOrEntries, UntypedArgs } from '../types.js';
import { readSelection } from './combine-entries.js';
import type { AnyEntry, IsUntyped, SelectionIn } from './path-types.js';

/**
 * A selection as plain data, in the selection's own shape.
 *
 * @example
 * ```ts
 * const expected: Snapshot<SelectedOrder> = { id: [{ key: 'id', args: {} }] };
 * ```
 */
export type Snapshot<Selection> = {
  // A conditional type around this one would lose its name in hovers.
  [Name in keyof Selection]: IsUntyped<Selection> extends true
    ? UntypedSnapshot[Name & string]
    : Name extends '$on'
      ? { [Type in keyof Selection[Name]]: Snapshot<Selection[Name][Type]> }
      : SnapshotEntries<NonNullable<Selection[Name]>>;
};

/** The entries of one field. A leaf's have no `fields`. */
type SnapshotEntries<Entries> = Entries extends {
  readonly 0: { readonly args: infer Args; readonly fields: infer Fields };
}
  ? NonEmpty<
      [Fields] extends [undefined]
        ? { readonly key: string; readonly args: Args }
        : { readonly key: string; readonly args: Args; readonly fields: Snapshot<Fields> }
    >
  : never;

type NonEmpty<Item> = readonly [Item, ...Item[]];

interface UntypedSnapshotEntry {
  readonly key: string;
  readonly args: UntypedArgs;
  readonly fields?: UntypedSnapshot;
}

type UntypedSnapshot = { readonly [name: string]: NonEmpty<UntypedSnapshotEntry> | undefined } & {
  readonly $on?: { readonly [typeName: string]: UntypedSnapshot };
};

/** The result of `snapshot`. It is `undefined` for an empty list of entries, and for leaves. */
type SnapshotOf<Given> = Given extends undefined
  ? undefined
  : Given extends readonly { readonly fields: infer Fields }[]
    ? [Fields] extends [undefined]
      ? undefined
      : | Snapshot<SelectionIn<Given>>
        | (Given extends { readonly 0: { readonly fields: object } } ? never : undefined)
    : Given extends AnyEntry<infer Fields>
      ? SnapshotOf<Fields>
      : Snapshot<Given>;

/**
 * Returns a copy of the selection as plain data: response keys, arguments, subfields and possible
 * types. Use it for assertions, for logs, or to send to another thread.
 *
 * @example
 * ```ts
 * // { more: items(limit: 9) { sku } }
 * expect(snapshot(order)).toEqual({
 *   items: [{ key: 'more', args: { limit: 9 }, fields: { sku: [{ key: 'sku', args: {} }] } }],
 * });
 * ```
 */
export function snapshot<Selection extends SelectionOrEntries | undefined>(
  selection: Selection,
  limits?: SizeLimits,
): SnapshotOf<Selection>;
export function snapshot(selection: SelectionOrEntries | undefined, limits?: SizeLimits): unknown {
  const count = sizeGuard(limits);
  const state = readSelection(selection, 'snapshot');
  if (!state) return undefined;
  const { plan, request } = state;

  const ofLevel = (level: Level, depth: number): object => {
    const data: Record<string, unknown> = {};
    const { fields } = planFor(level, request);
    for (const [name, named] of groupBy(fields, ({ variant }) => variant.name)) {
      data[name] = named.map((field) => ofField(field, depth));
    }
    if (!level.type.isObject) data['$on'] = ofPossibleTypes(level, depth);
    return data;
  };

  const ofPossibleTypes = (level: Level, depth: number): object => {
    const data: Record<string, object> = {};
    for (const type of listPossibleTypes(level.type)) {
      // A possible type adds to the snapshot's size even if nothing is selected for it.
      count(depth);
      data[type.name] = ofLevel(viewAsType(level, type), depth);
    }
    return data;
  };

  const ofField = (field: PlannedField, depth: number): object => {
    count(depth);
    const key = field.alias ?? field.variant.name;
    const args = asOrdinaryData(argumentsOf(field, request));
    const child = childLevelOf(field);
    return child ? { key, args, fields: ofLevel(child, depth + 1) } : { key, args };
  };

  return ofLevel(plan.level, 1);
}

/** Copies a value with `Object.prototype` on its objects, so that it strictly equals a literal. */
function asOrdinaryData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asOrdinaryData);
  if (value instanceof Date) return new Date(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, asOrdinaryData(item)]),
  );
}
