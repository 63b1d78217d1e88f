import type { Model } from '../../model/model.js';
import type { ColumnFacts } from '../../loader/base/adapter.js';
import {
  booleanType,
  dateType,
  decimalType,
  doubleType,
  integerType,
  textType,
  uuidType,
} from '../../loader/base/column-types.js';
import type { ColumnType } from '../../loader/base/column-types.js';
import type { PrismaModel, Scalar } from './describe.js';
import { exactTimeType, hasMicroseconds } from './microseconds.js';

/** Prisma rounds these, or cannot compare them. */
const INEXACT = /^(Real|Float4?|Money|SmallMoney|Xml|Inet|Bit|VarBit|Time|Timetz)\b/;

const INTEGER_BITS: Readonly<Record<string, number>> = { SmallInt: 16, Int2: 16 };

export function describeColumn(
  provider: string,
  { scalars }: PrismaModel,
  { key }: Model,
  name: string,
): ColumnFacts {
  const scalar = scalars.get(name);
  const isNullable = scalar?.isOptional ?? false;
  if (!scalar || scalar.isList) return { isNullable, type: undefined };
  if (!hasMicroseconds(provider, scalar)) return { isNullable, type: typeOf(provider, scalar) };
  // The microseconds are read by key, with PostgreSQL's SQL.
  const isReadable =
    provider === 'postgresql' && key.length > 0 && key.every(({ column }) => column !== name);
  return { isNullable, type: isReadable ? exactTimeType : undefined, hasOwnPosition: true };
}

/**
 * Prisma has no `lt` or `gt` for bytes, JSON or enums. Listing an enum's later values would not do,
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
      return doubleType;
    case 'Decimal':
      return decimalType;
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
