import type { ModelDescription, RelationDescription } from '../../core/model.js';

/** What the projector reads of the ORM, or of an entity manager. */
export interface Orm {
  /** `getAll` returns an object in MikroORM 6, and a map in 7. */
  getMetadata(): { getAll(): Readonly<Record<string, Entity>> | ReadonlyMap<unknown, Entity> };
}

interface Entity {
  readonly className: string;
  readonly props: readonly Property[];
  readonly primaryKeys: readonly string[];
  readonly root: { readonly className: string; readonly discriminatorColumn?: string | undefined };
}

interface Property {
  readonly name: string;
  readonly kind: string;
  readonly targetMeta?: Entity | undefined;
  readonly mappedBy?: string | undefined;
  /** Set on the copy that an entity holds of each property of an embedded object. */
  readonly embedded?: readonly string[] | undefined;
  readonly formula?: unknown;
  readonly owner?: boolean | undefined;
  readonly persist?: boolean | undefined;
  readonly lazy?: boolean | undefined;
  readonly hidden?: boolean | undefined;
  readonly eager?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  readonly object?: boolean | undefined;
}

export function describe(orm: Orm): ModelDescription[] {
  return entitiesOf(orm).map(({ className, props, primaryKeys, root }) => {
    const properties = props.filter(({ embedded }) => !embedded);
    const columns = properties.filter(isColumn);
    const isHidden = ({ lazy, hidden }: Property): boolean => Boolean(lazy) || Boolean(hidden);
    return {
      name: className,
      columns: columns.filter((property) => !isHidden(property)).map(({ name }) => name),
      hidden: columns.filter(isHidden).map(({ name }) => name),
      key: primaryKeys,
      required: primaryKeys,
      bases: root.className === className ? [] : [root.className],
      relations: properties.flatMap(describeRelation),
    };
  });
}

function entitiesOf(orm: Orm): Entity[] {
  const all = orm.getMetadata().getAll();
  return all instanceof Map
    ? [...(all.values() as Iterable<Entity>)]
    : (Object.values(all) as Entity[]);
}

/** The side of a relation that holds the foreign key is a column too: it loads a reference. */
function isColumn(property: Property): boolean {
  const { kind, persist, formula } = property;
  if (kind === 'embedded') return !hasOwnColumns(property);
  if (kind === 'scalar') return persist !== false || Boolean(formula);
  return holdsForeignKey(property);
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

function holdsForeignKey({ kind, owner }: Property): boolean {
  return kind === 'm:1' || (kind === '1:1' && Boolean(owner));
}

/** A nullable object is loaded whole: it is null if all its loaded columns are. */
function hasOwnColumns({ object, nullable }: Property): boolean {
  return !object && !nullable;
}
