// Reads and copies entities. Nothing here reads a lazy relation's property, which would run a query.
import type { Model } from '../../../model/model.js';
import type { Key, Row, RowAccess } from '../../../loader/base/adapter.js';
import { copyWith } from '../../../loader/base/rows.js';
import { lazyValueName } from '../internals.js';
import { fromProperty } from './column-facts.js';
import type { Driver } from './column-facts.js';
import { findInitializers } from './initializers.js';
import type { Initializer, Property } from './initializers.js';
import { childrenOf } from './tables.js';
import type { Column, Embedded, Relation, Slot, Table } from './tables.js';

export interface EntityRows extends RowAccess {
  /** Returns the last step for each entity of a statement. `values` are those of `unmapped`. */
  completer(
    table: Table,
    slots: readonly Slot[],
    unmapped: readonly Slot[],
  ): (row: Row, values: Key) => void;
}

/**
 * What the loader has read, where the entity or embedded object cannot tell: a key that has no
 * property, a value that is `undefined`, and one that an initializer could have set.
 */
const loaded = new WeakMap<Row, Row>();

export function createRows(driver: Driver, tables: ReadonlyMap<string, Table>): EntityRows {
  const initializers = new Map(
    [...tables.values()].map((table) => [table, findInitializers(table)]),
  );
  const tableOf = ({ name }: Model): Table => tables.get(name) as Table;
  const initializersOf = (table: Table): Map<Property, Initializer> =>
    initializers.get(table) as Map<Property, Initializer>;

  /**
   * A row of one child entity lacks the columns of the others, which their base entity lists. A row
   * of the base class may be any child's, read without its discriminator.
   */
  function isOfOtherChild(row: Row, name: string, { entity, embedded }: Table): boolean {
    const own = embedded
      ? undefined
      : [entity, ...childrenOf(entity)].find(({ target }) => target === row.constructor);
    return own !== undefined && !tables.get(own.name)?.slots.has(name);
  }

  function readJoinKey(holder: Row, { name, column }: Slot): unknown {
    const { relationMetadata: relation, referencedColumn } = column as Column;
    const related = relation && relatedOf(holder, relation);
    const key =
      related && referencedColumn && (referencedColumn.getEntityValue(related) as unknown);
    if (key != null && referencedColumn) return fromProperty(driver, referencedColumn, key);
    const own = loaded.get(holder);
    return own && name in own ? own[name] : related === null ? null : undefined;
  }

  return {
    holds(row, name, model) {
      const table = tableOf(model);
      const slot = table.slots.get(name);
      const holder = slot && holderOf(row, slot.path);
      if (holder === null) return true;
      if (!slot || !holder) return isOfOtherChild(row, name, table);
      if (slot.kind === 'joinKey') {
        // A relation is also null if a join's condition hid its row, so that says nothing of the key.
        const relation = slot.column?.relationMetadata;
        if (relation && relatedOf(holder, relation) === null) return false;
        return readJoinKey(holder, slot) !== undefined || isOfOtherChild(row, name, table);
      }
      const value = holder[slot.name];
      const initializer = slot.column?.isPrimary ? undefined : initializersOf(table).get(slot);
      // A plain object was not built by a constructor.
      const isDoubted = initializer && !isPlain(holder) && initializer.mayHaveSet(value);
      if (value !== undefined && !isDoubted) return true;
      return slot.name in (loaded.get(holder) ?? {}) || isOfOtherChild(row, name, table);
    },

    read(row, name, model) {
      const slot = tableOf(model).slots.get(name);
      const holder = slot && holderOf(row, slot.path);
      if (!slot || !holder) return holder;
      if (slot.kind === 'joinKey') return readJoinKey(holder, slot);
      const value = holder[slot.name];
      return slot.column ? fromProperty(driver, slot.column, value) : value;
    },

    readRelation(row, { name }, model) {
      const table = tableOf(model);
      const related = relatedOf(row, table.relations.get(name) as Relation);
      if (related === undefined || isPlain(row)) return related;
      const initializer = [...initializersOf(table).values()].find(
        (one) => !one.path.length && one.name === name,
      );
      return initializer?.mayHaveSet(related) ? undefined : related;
    },

    withColumns(row, reloaded, names, model) {
      const table = tableOf(model);
      const slots = names.flatMap((name) => table.slots.get(name) ?? []);
      // What a hook has computed is neither a column nor a relation.
      const computed = Object.entries(reloaded).filter(
        ([name, value]) =>
          value !== undefined &&
          !table.relations.has(name) &&
          !table.slots.has(name) &&
          !model.relations.has(name) &&
          !(name in row && row[name] !== undefined),
      );
      return copySlots(row, reloaded, slots, Object.fromEntries(computed));
    },

    withValues(row, values, model) {
      const { relations } = tableOf(model);
      const properties: Row = {};
      for (const [name, value] of Object.entries(values)) {
        const isLazy = relations.get(name)?.isLazy;
        properties[isLazy ? lazyValueName(name) : name] = value;
        // On an entity, TypeORM's getter returns the promise.
        const lacksGetter = isLazy && !Object.getOwnPropertyDescriptor(row, name)?.get;
        if (lacksGetter) properties[name] = Promise.resolve(value);
      }
      const copy = copyWith(row, properties);
      const own = loaded.get(row);
      if (own) loaded.set(copy, own);
      return copy;
    },

    completer(table, slots, unmapped) {
      const all = initializersOf(table);
      const unread = [...all]
        .filter(([property]) => !slots.includes(property as Slot))
        .map(([, one]) => one);
      const mapped = slots.filter((slot) => !unmapped.includes(slot));
      return (row, values) => {
        for (const { path, name } of unread) {
          const holder = holderOf(row, path);
          if (holder) holder[name] = undefined;
        }
        for (const slot of mapped) {
          const holder = holderOf(row, slot.path);
          if (holder && (holder[slot.name] === undefined || all.has(slot)))
            note(holder, slot.name, true);
        }
        unmapped.forEach(({ path, name, kind }, index) => {
          const holder = path.reduce(enterOrCreate, row);
          if (kind === 'discriminator') holder[name] = values[index];
          note(holder, name, values[index]);
        });
      };
    },
  };
}

/** A copy of the row with the reloaded values. It takes the reloaded class, if that extends its own. */
function copySlots(row: Row, reloaded: Row, slots: readonly Slot[], computed: Row = {}): Row {
  const values = { ...computed };
  const own = { ...loaded.get(row) };
  for (const { name, kind } of slots.filter(({ path }) => !path.length)) {
    if (kind !== 'joinKey') values[name] = reloaded[name];
    own[name] = loaded.get(reloaded)?.[name];
  }
  for (const name of new Set(slots.flatMap(({ path: [first] }) => first?.propertyName ?? []))) {
    const inner = slots
      .filter(({ path: [first] }) => first?.propertyName === name)
      .map((slot) => ({ ...slot, path: slot.path.slice(1) }));
    const [mine, theirs] = [row[name], reloaded[name]] as (Row | undefined)[];
    values[name] = mine && theirs ? copySlots(mine, theirs, inner) : theirs;
  }
  const copy = copyWith(row, values);
  if (isPlain(row) || reloaded instanceof row.constructor) {
    Object.setPrototypeOf(copy, Object.getPrototypeOf(reloaded) as object);
  }
  loaded.set(copy, own);
  return copy;
}

/** The rows that a relation holds. With `loadRelationIds` it holds keys, which are no rows. */
function relatedOf(holder: Row, { propertyName, isLazy }: Relation): object | null | undefined {
  const lazyName = lazyValueName(propertyName);
  const value: unknown = !isLazy
    ? holder[propertyName]
    : lazyName in holder
      ? holder[lazyName]
      : Object.getOwnPropertyDescriptor(holder, propertyName)?.value;
  if (value === null) return null;
  const holdsRows = Array.isArray(value) ? value.every(isRow) : isRow(value);
  return holdsRows ? value : undefined;
}

function isRow(value: unknown): value is object {
  const isKey = value instanceof Date || ArrayBuffer.isView(value);
  return typeof value === 'object' && !isKey && !(value instanceof Promise);
}

function holderOf(row: Row, path: readonly Embedded[]): Row | null | undefined {
  let holder: Row | null | undefined = row;
  for (const { propertyName } of path)
    holder = holder && (holder[propertyName] as Row | null | undefined);
  return holder;
}

function enterOrCreate(holder: Row, embedded: Embedded): Row {
  holder[embedded.propertyName] ??= embedded.create();
  return holder[embedded.propertyName] as Row;
}

function note(holder: Row, name: string, value: unknown): void {
  const own = loaded.get(holder);
  if (own) own[name] = value;
  else loaded.set(holder, { [name]: value });
}

function isPlain(row: Row): boolean {
  const prototype: unknown = Object.getPrototypeOf(row);
  return prototype === Object.prototype || prototype === null;
}
