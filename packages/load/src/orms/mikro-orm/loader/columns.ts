// From the loader's names for columns to the database's. A foreign key has the name of its relation,
// and each part of a composite one is a path, as `translation.locale`.
import type { ColumnFacts, Row } from '../../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  decimalType,
  doubleType,
  enumType,
  integerType,
  textType,
  timeTextType,
  uuidType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import { holdsForeignKey } from '../describe.js';
import type { Entity, Manager, Platform, Property } from '../orm.js';

export interface Column {
  readonly name: string;
  /** Its name in the database. */
  readonly field: string;
  readonly property: Property;
  /** The properties that lead from an entity to the value, as `author`, `id`. */
  readonly path: readonly string[];
  /** The last of them, and the entity that has it. */
  readonly scalar: Property;
  readonly scalarOwner: Entity;
}

/** MikroORM's own types, which take a value in the database's form too. */
const BUILT_IN_TYPE = /^(BigInt|Decimal|Double|Uint8Array|Blob)Type$/;

const INTEGER_BITS: readonly (readonly [RegExp, number])[] = [
  [/^tinyint/, 8],
  [/^(smallint|int2|smallserial)/, 16],
  [/^(bigint|int8|bigserial)/, 64],
  [/^(mediumint|int|integer|int4|serial)\b/, 32],
];

const TYPES: readonly (readonly [RegExp, ColumnType])[] = [
  [/^(timestamp|datetime|date)/, timeTextType],
  [/^(text|citext|varchar|char|character|bpchar)\b/, textType],
  [/^uuid/, uuidType],
  [/^(numeric|decimal)/, decimalType],
  [/^(double|float8)/, doubleType],
  [/^(bytea|blob|varbinary|binary)/, bytesType],
];

const known = new WeakMap<Entity, Map<string, Column>>();

/** A subclass's own properties are found on the root of its table. */
export function propertyOf(entity: Entity, name: string): Property {
  return (entity.properties[name] ?? entity.root.properties[name]) as Property;
}

export function columnNamed(entity: Entity, name: string): Column {
  const columns = known.get(entity) ?? new Map<string, Column>();
  known.set(entity, columns);
  let column = columns.get(name);
  if (!column) columns.set(name, (column = findColumn(entity, name)));
  return column;
}

export function primaryKeyOf(entity: Entity): Column[] {
  return entity.primaryKeys.flatMap((name) => columnsOf(entity, propertyOf(entity, name)));
}

/** One column, unless the property is a composite foreign key. */
export function columnsOf(entity: Entity, property: Property, path = [property.name]): Column[] {
  const { fieldNames, targetMeta, polymorphic } = property;
  const name = path.join('.');
  if (!targetMeta || !holdsForeignKey(property) || polymorphic) {
    const field = fieldNames[0] as string;
    return [{ name, field, property, path, scalar: property, scalarOwner: entity }];
  }
  return referencedColumns(targetMeta, property).map((referenced, index) => ({
    ...referenced,
    name: fieldNames.length > 1 ? `${name}.${referenced.name}` : name,
    field: fieldNames[index] as string,
    property,
    path: [...path, ...referenced.path],
  }));
}

/** The columns of `target` that a foreign key refers to, in the foreign key's order. */
export function referencedColumns(target: Entity, foreignKey: Property): Column[] {
  const key = primaryKeyOf(target);
  return foreignKey.referencedColumnNames.map((field) => {
    const other = (): Property =>
      target.props.find((one) => one.fieldNames?.[0] === field) as Property;
    return (
      key.find((column) => column.field === field) ?? (columnsOf(target, other())[0] as Column)
    );
  });
}

/** Keys are compared in the database's form, since a custom type's value may be any object. */
export function toKeyValue(platform: Platform, { scalar }: Column, value: unknown): unknown {
  const { customType } = scalar;
  return customType && value != null ? customType.convertToDatabaseValue(value, platform) : value;
}

/** The driver returns a timestamp as text, which only the ORM can put in its time zone. */
export function readKeyValue(em: Manager, column: Column, value: unknown): unknown {
  const { scalar, scalarOwner } = column;
  if (scalar.runtimeType !== 'Date' || scalar.customType) return value;
  const result: Row = { [scalar.fieldNames[0] as string]: value };
  return em.getDriver().mapResult(result, scalarOwner)[scalar.name];
}

export function describeColumn(platform: Platform, { property, scalar }: Column): ColumnFacts {
  const { customType, formula } = scalar;
  // A formula's `nullable` is not checked by anything, and is often left out.
  const isNullable = Boolean(property.nullable) || Boolean(formula) || Boolean(property.embedded);
  const type = typeOf(scalar);
  if (!type || !customType || BUILT_IN_TYPE.test(customType.constructor.name)) {
    return { isNullable, type, hasOwnPosition: type === timeTextType };
  }
  const toOwnForm: ColumnType = (text) => {
    const value = type(text);
    return value === undefined || customType.constructor.name === 'DateTimeType'
      ? value
      : customType.convertToJSValue(value, platform);
  };
  // A `Date` of the user's type would drop a cursor's microseconds.
  const isExact = type !== timeTextType || /^Date(Time)?Type$/.test(customType.constructor.name);
  return { isNullable, type: isExact ? toOwnForm : undefined, hasOwnPosition: true };
}

function typeOf(scalar: Property): ColumnType | undefined {
  const { columnTypes, runtimeType, items, unsigned, hasConvertToJSValueSQL } = scalar;
  const sqlType = columnTypes?.[0]?.toLowerCase() ?? '';
  if (hasConvertToJSValueSQL || sqlType.endsWith('[]')) return undefined;
  if (runtimeType === 'boolean') return booleanType;
  if (items?.length && items.every((item) => typeof item === 'string')) return enumType(items);
  const bits = INTEGER_BITS.find(([pattern]) => pattern.test(sqlType))?.[1];
  if (!bits) return TYPES.find(([pattern]) => pattern.test(sqlType))?.[1];
  return integerType(bits, bits > 32 ? String : Number, unsigned && sqlType.includes('unsigned'));
}

function findColumn(entity: Entity, name: string): Column {
  const [first = '', ...rest] = name.split('.');
  const path = [first];
  let property = propertyOf(entity, first);
  for (const step of rest) {
    const inner = property.embeddedProps?.[step];
    if (!inner) break;
    property = inner;
    path.push(step);
  }
  const columns = columnsOf(entity, property, path);
  return columns.find((column) => column.name === name) ?? (columns[0] as Column);
}
