import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  dateType,
  decimalType,
  doubleType,
  enumType,
  integerType,
  textType,
  timeTextType,
  uuidType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Attribute, Model } from '../orm.js';

/** Values are written into the SQL, so an integer that is too large for its column is no error. */
const INTEGER = integerType(65);

const TYPES: Readonly<Record<string, ColumnType>> = {
  TINYINT: INTEGER,
  SMALLINT: INTEGER,
  MEDIUMINT: INTEGER,
  INTEGER,
  // MySQL would compare a quoted one as a double.
  BIGINT: integerType(65, BigInt),
  DECIMAL: decimalType,
  'DOUBLE PRECISION': doubleType,
  REAL: doubleType,
  BOOLEAN: booleanType,
  STRING: textType,
  CHAR: textType,
  TEXT: textType,
  CITEXT: textType,
  BLOB: bytesType,
  DATE: timeTextType,
  DATEONLY: timeTextType,
};

export function describeColumn(model: Model, name: string): ColumnFacts {
  const attribute = model.rawAttributes[name] as Attribute;
  const dialect = model.sequelize.getDialect();
  return {
    isNullable: attribute.allowNull !== false && !attribute.primaryKey,
    type: typeOf(attribute, dialect),
    hasOwnPosition: hasOwnPosition(model, name),
  };
}

/** A `Date` has no microseconds, and a driver may round a decimal, so a cursor holds their text. */
export function hasOwnPosition({ rawAttributes, sequelize }: Model, name: string): boolean {
  const key = rawAttributes[name]?.type.key ?? '';
  return sequelize.getDialect() !== 'sqlite' && ['DATE', 'DATEONLY', 'DECIMAL'].includes(key);
}

/** There is none for MySQL's `enum` and `float`, which it sorts in one way and compares in another. */
function typeOf(
  { type: { key = '' }, values = [] }: Attribute,
  dialect: string,
): ColumnType | undefined {
  const isPostgres = dialect === 'postgres';
  if (key === 'UUID') return isPostgres ? uuidType : textType;
  if (key === 'ENUM') return isPostgres ? enumType(values) : undefined;
  if (key === 'FLOAT') return isPostgres ? doubleType : undefined;
  return key === 'DATE' && dialect === 'sqlite' ? dateType : TYPES[key];
}
