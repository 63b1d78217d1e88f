import type { Sql } from './fragment.js';
import type { Kind } from './sql-types.js';

export interface Column {
  /** With its table's name. */
  readonly sql: Sql;
  /** As the database spells it, such as `timestamp(3) with time zone`. */
  readonly sqlType: string;
  readonly kind: Kind;
  /** Whether rows hold another form than the kind suggests, as with a type of the user's. */
  readonly isCustom?: boolean;
  /** As in `ColumnFacts`. The position is then the driver's own value, or an exact text. */
  readonly hasOwnPosition?: boolean;
  /** Converts a row's value to the driver's. By default they are the same. */
  readonly encode?: (value: unknown) => unknown;
  /** Converts a value of the mapping's `when`, for an adapter whose keys have the driver's form. */
  readonly fromMapping?: (value: unknown) => unknown;
  /** A row's value as a parameter. The default is what `encode` returns. */
  readonly bind?: (value: unknown) => Sql;
}
