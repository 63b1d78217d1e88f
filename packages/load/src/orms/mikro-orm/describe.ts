import type { ModelDescription, RelationDescription } from '../../model/model.js';
import type { Entity, Orm, Property } from './orm.js';

export function describe(orm: Orm): ModelDescription[] {
  return entitiesOf(orm).map((entity) => {
    const { className, props, primaryKeys } = entity;
    const properties = props.filter(({ embedded }) => !embedded);
    const columns = properties.filter(isColumn);
    return {
      name: className,
      columns: columns.filter((property) => !isHidden(property)).map(({ name }) => name),
      hidden: columns.filter(isHidden).map(({ name }) => name),
      key: primaryKeys,
      required: primaryKeys,
      bases: basesOf(entity),
      relations: properties.flatMap(describeRelation),
    };
  });
}

/** The root of its hierarchy comes first. */
function basesOf({ className, root, tptParent }: Entity): string[] {
  if (tptParent) return [...basesOf(tptParent), tptParent.className];
  return root.className === className ? [] : [root.className];
}

export function entitiesOf(orm: Orm): Entity[] {
  const all = orm.getMetadata().getAll();
  return (
    all instanceof Map ? [...(all.values() as Iterable<unknown>)] : Object.values(all)
  ) as Entity[];
}

/** The side of a relation that holds the foreign key is a column too: it loads a reference. */
export function isColumn(property: Property): boolean {
  const { kind, persist, formula } = property;
  if (kind === 'embedded') return !hasOwnColumns(property);
  if (kind === 'scalar') return persist !== false || Boolean(formula);
  return holdsForeignKey(property);
}

export function isHidden({ lazy, hidden }: Property): boolean {
  return Boolean(lazy) || Boolean(hidden);
}

function describeRelation(property: Property): RelationDescription[] {
  const { name, kind, targetMeta, mappedBy, eager = false } = property;
  if (!targetMeta || (kind === 'embedded' && !hasOwnColumns(property))) return [];
  return [
    {
      name,
      target: targetMeta.className,
      from: holdsForeignKey(property) ? [name] : [],
      to: mappedBy && (kind === '1:m' || kind === '1:1') ? [mappedBy] : [],
      isEmbedded: kind === 'embedded',
      isList: kind === '1:m' || kind === 'm:n',
      isEager: eager,
    },
  ];
}

export function holdsForeignKey({ kind, owner }: Property): boolean {
  return kind === 'm:1' || (kind === '1:1' && Boolean(owner));
}

/** A nullable object is loaded whole: it is null if all its loaded columns are. */
function hasOwnColumns({ object, nullable }: Property): boolean {
  return !object && !nullable;
}
