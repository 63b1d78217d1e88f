// The columns that `em.find` would read to build an entity, and how to get its data from them.
import type { Row } from '../../../loader/base/adapter.js';
import type { Entity, Manager } from '../orm.js';
import { primaryKeyOf } from './columns.js';
import type { EntityData, Projection } from './entities.js';
import { sidesOf } from './joins.js';
import type { EntityTable, Fields } from './table.js';

export interface DataReader {
  /** The names of the table's columns. */
  readonly columns: readonly string[];
  readonly read: (row: Row) => EntityData;
}

export function selectData(
  em: Manager,
  table: EntityTable,
  entity: Entity,
  projection: Projection,
): DataReader {
  const own = table.select(projection.properties);
  const inverses = projection.isWhole ? selectInverseKeys(em, table, entity) : [];
  const subtables = projection.subtables.map(([subclass, properties]) => {
    const [from, to] = [primaryKeyOf(entity), primaryKeyOf(subclass)];
    const all = [...to.map(({ property }) => property), ...properties];
    const fields = table.selectFrom({ entity: subclass, isUnfiltered: true, from, to }, all);
    return { subclass, fields };
  });
  const fields = [own, ...[...inverses, ...subtables].map((one) => one.fields)].flat();
  const driver = em.getDriver();

  function read(row: Row): EntityData {
    const stored: Row = {};
    let itsClass = entity;
    copyFields(row, own, stored);
    for (const { subclass, fields } of subtables) {
      if (!hasRow(row, fields)) continue;
      itsClass = subclass;
      copyFields(row, fields, stored);
    }
    const values = driver.mapResult(stored, itsClass);
    for (const { name, fields } of inverses) {
      const key = fields.map(([, column]) => row[column]);
      values[name] = key.length > 1 && hasRow(row, fields) ? key : key[0];
    }
    return { entity: itsClass, values };
  }
  return { columns: fields.map(([, column]) => column), read };
}

/** `em.find` joins each inverse one-to-one relation, so that `user.profile` is a reference or null. */
function selectInverseKeys(
  em: Manager,
  table: EntityTable,
  entity: Entity,
): { name: string; fields: Fields }[] {
  if (!em.config.get('autoJoinOneToOneOwner')) return [];
  const relations = entity.relations.filter(
    ({ kind, owner, lazy, mappedBy = '', targetMeta }) =>
      kind === '1:1' && !owner && !lazy && !targetMeta?.properties[mappedBy]?.polymorphic,
  );
  return relations.map((relation) => {
    const target = relation.targetMeta as Entity;
    const key = primaryKeyOf(target).map(({ property }) => property);
    const companion = { entity: target, relation, ...sidesOf(entity, relation) };
    return { name: relation.name, fields: table.selectFrom(companion, key) };
  });
}

/** A companion's first field is of its key. */
function hasRow(row: Row, [first]: Fields): boolean {
  return first !== undefined && row[first[1]] !== null;
}

function copyFields(row: Row, fields: Fields, to: Row): void {
  for (const [field, column] of fields) to[field] = row[column];
}
