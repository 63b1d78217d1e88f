import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  dateType,
  decimalType,
  doubleType,
  finite,
  integerType,
  textType,
  uuidType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { PrismaModel, Scalar } from '../describe.js';
import { exactTimeType, hasMicroseconds } from './microseconds.js';

/** Prisma rounds these, or cannot compare them. */
const INEXACT = /^(Real|Float4?|Money|SmallMoney|Inet|Bit|VarBit|Time|Timetz)\b/;

const INTEGER_BITS: Readonly<Record<string, number>> = { SmallInt: 16, Int2: 16 };

const SHORT_TEXT = /^(Uuid|UniqueIdentifier|Inet|N?(Var)?(Char|Binary)\((\d\d?|[12]\d\d)\))$/;

export function describeColumn(
  provider: string,
  { scalars }: PrismaModel,
  key: readonly string[],
  name: string,
): ColumnFacts {
  const scalar = scalars.get(name);
  const isNullable = scalar?.isOptional ?? false;
  if (!scalar || scalar.isList || scalar.nativeType === 'Xml' || scalar.type === 'Json') {
    return { isNullable, type: undefined };
  }
  const hasOwnPosition = hasMicroseconds(provider, scalar);
  // The microseconds are read by key, with PostgreSQL's SQL.
  const readsMicroseconds = provider === 'postgresql' && key.length > 0 && !key.includes(name);
  const exactTime = readsMicroseconds ? exactTimeType : undefined;
  const type = hasOwnPosition ? exactTime : typeOf(provider, scalar);
  return {
    isNullable,
    type,
    hasOwnPosition,
    isSortOnly: !type,
    isNarrow: isNarrow(provider, scalar),
  };
}

/** On MySQL, a plain `String` is a `varchar(191)`. */
function isNarrow(provider: string, { type, nativeType }: Scalar): boolean {
  if (type !== 'String' && type !== 'Bytes') return true;
  return nativeType ? SHORT_TEXT.test(nativeType) : type === 'String' && provider === 'mysql';
}

/**
 * Prisma has no `lt` or `gt` for bytes or enums. Listing an enum's later values would not do,
 * since the database may sort them in another order than the schema's.
 */
function typeOf(
  provider: string,
  { type, nativeType = '', isEnum }: Scalar,
): ColumnType | undefined {
  if (isEnum || INEXACT.test(nativeType)) return undefined;
  const isUnsigned = /^(Unsigned|Oid)/.test(nativeType);
  switch (type) {
    case 'Int':
      return integerType(
        provider === 'sqlite' ? 54 : (INTEGER_BITS[nativeType] ?? 32),
        Number,
        isUnsigned,
      );
    case 'BigInt':
      return integerType(64, BigInt, isUnsigned);
    case 'Float':
      return finite(doubleType);
    case 'Decimal':
      return finite(decimalType);
    case 'Boolean':
      return booleanType;
    case 'DateTime':
      return dateType;
    case 'String':
      return nativeType === 'Uuid' ? uuidType : textType;
    default:
      return undefined;
  }
}
