import { decodeElements } from '../sql/json.js';
import { UNSTATED, valueType } from '../sql/value-type.js';
import type { ValueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';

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

export function columnCodec(column: OrchidColumn | undefined): Pick<Value, 'type' | 'decode'> {
  if (!column?.dataType) return { type: UNSTATED, decode: column?._parse ?? ((value) => value) };
  const { _parse: parse = (value) => value, data } = column;
  if (data.item) {
    const element = columnCodec(data.item);
    const type = { ...element.type, isArray: true, dimensions: data.arrayDims ?? 1 };
    return { type, decode: (value) => parse(decodeElements(value, type, element.decode)) };
  }
  const type = elementType(column);
  if (column.dataType !== 'interval') return { type, decode: parse };
  return { type, decode: (value) => parse(value === null ? null : toInterval(value)) };
}

function elementType({ dataType, options, data }: OrchidColumn): ValueType {
  if (dataType === 'enum' && options) return { kind: 'enum', labels: options };
  return data.as ? elementType(data.as) : valueType(dataType);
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
