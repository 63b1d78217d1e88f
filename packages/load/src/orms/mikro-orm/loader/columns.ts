// From the loader's names for columns to the database's. A foreign key has the name of its relation,
// and each part of a composite one is a path, as `translation.locale`.
import { holdsForeignKey } from '../describe.js';
import type { Entity, Platform, Property } from '../orm.js';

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

const known = new WeakMap<Entity, Map<string, Column>>();

/** It may be a subclass's own: on the root of a single table, or in a table of that subclass. */
export function propertyOf(entity: Entity, name: string): Property {
  const owner = [entity, entity.root, ...subtablesOf(entity)].find((one) => one.properties[name]);
  return owner?.properties[name] as Property;
}

/** The subclasses that have tables of their own. Each comes after its base. */
export function subtablesOf({ tptChildren = [] }: Entity): Entity[] {
  return tptChildren.flatMap((child) => [child, ...subtablesOf(child)]);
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

/** The properties that have the columns of an embedded object, or else the property itself. */
export function storedIn(property: Property): Property[] {
  const { kind, object, embeddedProps = {} } = property;
  if (kind !== 'embedded' || object) return [property];
  const stored = Object.values(embeddedProps).filter((one) => one.persist !== false || one.formula);
  return stored.flatMap(storedIn);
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
