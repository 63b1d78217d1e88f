import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  dateType,
  decimalType,
  doubleType,
  enumType,
  finite,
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
  FLOAT: doubleType,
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

/** Besides those that a cursor can hold. */
const SORTABLE = ['ENUM', 'FLOAT', 'TIME', 'INET', 'CIDR', 'MACADDR'];

const OF_ANY_LENGTH = ['TEXT', 'CITEXT', 'BLOB'];

export function describeColumn(model: Model, name: string): ColumnFacts {
  const attribute = model.rawAttributes[name] as Attribute;
  const dialect = model.sequelize.getDialect();
  const { key = '' } = attribute.type;
  const type = typeOf(attribute, dialect);
  const isText = type === textType;
  return {
    isNullable: attribute.allowNull !== false && !attribute.primaryKey,
    type: type && dialect !== 'postgres' && !isText && key !== 'ENUM' ? finite(type) : type,
    hasOwnPosition: hasOwnPosition(attribute, dialect),
    isSortOnly: !type && SORTABLE.includes(key),
    isNarrow: key in TYPES ? isNarrow(attribute) : key === 'UUID' || SORTABLE.includes(key),
  };
}

function isNarrow({ type: { key = '', options } }: Attribute): boolean {
  if (key === 'STRING' || key === 'CHAR') return Number(options?.length ?? 255) <= 255;
  return !OF_ANY_LENGTH.includes(key);
}

/** A `Date` has no microseconds, and a driver may round a number, so a cursor holds their text. */
export function hasOwnPosition({ type: { key = '' } }: Attribute, dialect: string): boolean {
  return (dialect === 'sqlite' ? ['DATE', 'BIGINT'] : ['DATE', 'DATEONLY', 'DECIMAL']).includes(
    key,
  );
}

/** The last digits of a sum of floats depend on the order in which the rows are read. */
export function hasExactSum({ rawAttributes, sequelize }: Model, name: string): boolean {
  const { key = '' } = (rawAttributes[name] as Attribute).type;
  return key === 'DECIMAL' ? sequelize.getDialect() !== 'sqlite' : key.includes('INT');
}

/** Whether the database may take two different texts for the same value. */
export function hasCollation(attribute: Attribute, dialect: string): boolean {
  return typeOf(attribute, dialect) === textType;
}

/** There is none for MySQL's `enum` and `float`, which it sorts in one way and compares in another. */
function typeOf(
  { type: { key = '' }, values = [] }: Attribute,
  dialect: string,
): ColumnType | undefined {
  const isMysql = dialect === 'mysql' || dialect === 'mariadb';
  if (key === 'UUID') return dialect === 'postgres' ? uuidType : textType;
  if (key === 'ENUM') return isMysql ? undefined : enumType(values);
  if (key === 'FLOAT' && isMysql) return undefined;
  return key === 'DATE' && dialect === 'sqlite' ? sqliteTimeType : TYPES[key];
}

/** SQLite compares times as text. ISO 8601 in a cursor stands for the text that Sequelize writes. */
function sqliteTimeType(text: string): unknown {
  return text.endsWith('Z') ? dateType(text) : timeTextType(text);
}
