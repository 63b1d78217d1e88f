import type { Placeholder, Sql } from './fragment.js';
import type { ValueType } from './value-type.js';

export type Parse = (text: string, oid: number) => unknown;

/** A column or an expression, of one use of a table. */
export interface Value {
  readonly sql: Sql;
  readonly type: ValueType;
  readonly nullable: boolean;
  /** For a type that only the database knows: from its text and OID to what the driver returns. */
  readonly parse?: Parse | undefined;
  /** From what a driver returns for the type, or null, to what the ORM returns. */
  readonly decode: (value: unknown) => unknown;
  /** For a column of the user's own type: from the ORM's value to the driver's. */
  readonly encode?: ((value: unknown) => unknown) | undefined;
  /** Where given, each scalar that it is compared with is left open, and added to this list. */
  readonly keys?: Key[] | undefined;
}

/** A value in which the calls of a batch may differ. */
export interface Key {
  readonly operand: Pick<Value, 'sql' | 'type'>;
  readonly text: string;
  /** Its place in the statement, which is empty until `bindKeys` fills it. */
  readonly place: Placeholder;
}
