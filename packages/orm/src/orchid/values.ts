import { toScalar } from '../sql/driver.js';
import type { Driver } from '../sql/driver.js';
import { decodeElements } from '../sql/json.js';
import { UNSTATED, valueType } from '../sql/value-type.js';
import type { ValueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';
import { timeEncoder } from './local-time.js';

type Codec = Omit<Value, 'sql' | 'nullable'>;

/** What is used of an Orchid column. */
export interface OrchidColumn {
  readonly dataType: string;
  readonly options?: readonly string[];
  readonly _parse?: (value: unknown) => unknown;
  readonly data: {
    readonly name?: string;
    readonly primaryKey?: unknown;
    readonly isNullable?: boolean;
    readonly explicitSelect?: boolean;
    readonly computed?: unknown;
    /** An array's element. */
    readonly item?: OrchidColumn;
    readonly arrayDims?: number;
    readonly isOfCustomType?: boolean;
    /** The column that a domain or a custom type behaves as. */
    readonly as?: OrchidColumn;
    /** What a computed column, or one with `selectSql`, is read as. */
    readonly selectSql?: OrchidExpression;
  };
}

export interface OrchidExpression {
  readonly result: { readonly value?: OrchidColumn };
}

const INTERVAL =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?(?:([+-]?\d+) days? ?)?(?:([+-]?)(\d+):(\d\d):(\d\d)(?:\.(\d+))?)?$/;

export function columnCodec(column: OrchidColumn | undefined, driver: Driver): Codec {
  const decode = column?._parse ?? ((value) => value);
  if (!column?.dataType) return { type: UNSTATED, decode };
  const { dataType, data } = column;
  if (data.item) {
    const element = columnCodec(data.item, driver);
    const type = typeOf(column);
    return {
      type,
      decode: (value) => decode(decodeElements(value, type, element.decode)),
      encode: element.encode,
    };
  }
  const type = typeOf(column);
  if (data.isOfCustomType) {
    return {
      type,
      parse: driver.parse,
      decode,
      encode: type.kind === 'other' ? toScalar : undefined,
    };
  }
  if (dataType === 'interval') {
    return { type, decode: (value) => decode(value === null ? null : toInterval(value)) };
  }
  const isParsedTime = column._parse && (type.kind === 'timestamp' || type.kind === 'date');
  return {
    type,
    decode,
    encode: isParsedTime ? timeEncoder(decode, type.cast !== 'timestamp') : undefined,
  };
}

function typeOf({ dataType, options, data }: OrchidColumn): ValueType {
  if (data.item) return { ...typeOf(data.item), isArray: true, dimensions: data.arrayDims ?? 1 };
  if (dataType === 'enum' && options) return { kind: 'enum', labels: options };
  // On a built-in type, as() only changes what TypeScript sees.
  return data.as && data.isOfCustomType ? typeOf(data.as) : valueType(dataType);
}

/** Orchid's type for an interval is the object that node-postgres makes of it. */
function toInterval(text: unknown): unknown {
  const parts = INTERVAL.exec(text as string);
  if (!parts) return text;
  const [, years, months, days, sign = '', hours, minutes, seconds, fraction = ''] = parts;
  const micro = fraction.padEnd(6, '0');
  const time = { hours, minutes, seconds, milliseconds: `${micro.slice(0, 3)}.${micro.slice(3)}` };
  return Object.fromEntries(
    [
      ...Object.entries({ years, months, days }).map(([unit, count]) => [unit, Number(count)]),
      ...Object.entries(time).map(([unit, count]) => [unit, Number(`${sign}${count}`)]),
    ].filter(([, count]) => count),
  );
}
