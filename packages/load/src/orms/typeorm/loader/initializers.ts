// TypeORM calls an entity's constructor, so a column that was not selected keeps the value of its
// initializer, as in `@Column() status: string = 'draft'`.
import type { Row } from '../../../loader/base/adapter.js';
import type { Embedded, Table } from './tables.js';
import { childrenOf } from './tables.js';

/** A property of an entity, or of an object that is embedded in it. */
export interface Property {
  readonly path: readonly Embedded[];
  readonly name: string;
}

export interface Initializer extends Property {
  /** Whether a value may be the initializer's. For an object or a random value, any may. */
  readonly mayHaveSet: (value: unknown) => boolean;
}

/** The columns and the relations that a new entity has a value for. */
export function findInitializers(table: Table): Map<Property, Initializer> {
  const columns = [...table.slots.values()].filter(({ kind }) => kind !== 'joinKey');
  const relations = [...table.relations.values()].filter(({ isLazy }) => !isLazy);
  const blanks = createBlanks(table);
  const initializers = new Map<Property, Initializer>();
  const named = relations.map(({ propertyName: name }) => ({ path: [], name }));
  for (const property of [...columns, ...named]) {
    const values = valuesIn(blanks, property);
    if (values.every((value) => value === undefined)) continue;
    // The second look waits for the first use, so that a time has moved on.
    let isConstant: boolean | undefined;
    const mayHaveSet = (value: unknown): boolean => {
      isConstant ??= valuesIn(createBlanks(table), property).every((one) => values.includes(one));
      return !isConstant || values.includes(value);
    };
    initializers.set(property, { path: property.path, name: property.name, mayHaveSet });
  }
  return initializers;
}

/** One for each class that a row may have, made as TypeORM makes them. */
function createBlanks({ entity, embedded }: Table): Row[] {
  if (embedded) return [embedded.create() as Row];
  const all = [entity, ...childrenOf(entity)];
  return all.map((one) => one.create(undefined, { fromDeserializer: true }) as Row);
}

function valuesIn(blanks: readonly Row[], { path, name }: Property): unknown[] {
  const enter = (holder: Row, embedded: Embedded): Row =>
    (holder[embedded.propertyName] ?? embedded.create()) as Row;
  return blanks.map((blank) => path.reduce(enter, blank)[name]);
}
