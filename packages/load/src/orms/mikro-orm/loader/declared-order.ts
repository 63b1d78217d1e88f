// A list that the mapping does not order has the order that its relation and its entity declare.
import type { Query, SortTerm, Step, Via } from '../../../loader/base/adapter.js';
import type { Warn } from '../../../loader/base/warnings.js';
import type { Model } from '../../../model/model.js';
import { isColumn } from '../describe.js';
import type { Entity, Manager, Property } from '../orm.js';
import { columnsOf } from './columns.js';
import { dialectOf } from './database.js';
import { describeJoin } from './joins.js';
import type { MikroOrmJoin } from './joins.js';

type Term = SortTerm<MikroOrmJoin>;

/** `{ author: { name: 'asc' } }` has the path `author`, `name`. A raw key may be a symbol. */
interface Declared {
  readonly path: readonly (string | symbol)[];
  readonly direction: string;
}

/** The query's order, after the declared terms. SQL Server refuses a column that is there twice. */
export function fullOrder(
  em: Manager,
  entity: Entity,
  query: Query<MikroOrmJoin>,
  warn: Warn,
): readonly Term[] {
  if (!query.isDefaultOrder || !query.orderBy.length) return query.orderBy;
  const terms = [...declaredOrder(em, entity, query, warn), ...query.orderBy];
  return terms.filter(
    (term) => term.via ?? term === terms.find(({ column, via }) => !via && column === term.column),
  );
}

function declaredOrder(
  em: Manager,
  entity: Entity,
  { model, parents }: Query<MikroOrmJoin>,
  warn: Warn,
): Term[] {
  const { relation, through } = parents?.join ?? {};
  const edge = { kind: 'edge', model } as const;
  const ofTarget = (one: Declared): Term[] | undefined => termsOf(em, model, entity, one);
  const ofLink = ({ path, direction }: Declared): Term[] | undefined => {
    if (path.length > 1 && path[0] === relation?.name) {
      return ofTarget({ path: path.slice(1), direction });
    }
    return columnTerms(em, through?.entity as Entity, { path, direction }, edge);
  };
  const read = (owner: string, order: object | undefined, toTerms = ofTarget): Term[] =>
    declaredIn(order).flatMap((one) => {
      const terms = toTerms(one);
      if (terms) return terms;
      const message = `The loader cannot sort ${model.name} by ${one.path.map(String).join('.')}, which is in the orderBy of ${owner}, and leaves that term out. Give the list an orderBy in the mapping, by a formula property if need be.`;
      warn({ code: 'ORDER_NOT_APPLIED', message });
      return [];
    });

  const terms = [
    ...read(`the relation "${through?.relation?.name}"`, through?.relation?.orderBy, ofLink),
    ...read(`the relation "${relation?.name}"`, relation?.orderBy),
    ...read('the entity', entity.orderBy),
  ];
  if (terms.length || !through || !relation?.fixedOrder) return terms;
  const { fixedOrderColumn: column } = relation;
  const { name = column } =
    through.entity.props.find((one) => one.fieldNames?.[0] === column) ?? {};
  return [{ column: name, via: edge, isDescending: false, isNullable: false }];
}

function declaredIn(order: unknown, path: Declared['path'] = []): Declared[] {
  if (order === undefined || order === null) return [];
  if (Array.isArray(order)) return order.flatMap((one) => declaredIn(one, path));
  if (typeof order !== 'object') return [{ path, direction: (order as string).toString() }];
  return Reflect.ownKeys(order).flatMap((key) =>
    declaredIn(Reflect.get(order, key), [...path, key]),
  );
}

/** Follows to-one relations. Returns `undefined` for raw SQL, JSON, and a to-many relation. */
function termsOf(
  em: Manager,
  model: Model,
  entity: Entity,
  declared: Declared,
  steps: readonly Step<MikroOrmJoin>[] = [],
): Term[] | undefined {
  const [name = '', ...path] = declared.path;
  const relation = model.relations.get(String(name));
  const property = entity.properties[String(name)];
  if (!relation || relation.isEmbedded || !path.length) {
    return columnTerms(em, entity, declared, steps.length ? { kind: 'related', steps } : undefined);
  }
  if (relation.isList || !property?.targetMeta || property.polymorphic) return undefined;
  const step = {
    relations: [relation],
    join: describeJoin(em, entity, [relation.name]),
    model: relation.target,
    isFiltered: false,
    filter: undefined,
    through: undefined,
    withDeleted: false,
  };
  return termsOf(em, step.model, property.targetMeta, { ...declared, path }, [...steps, step]);
}

/** A term for each column of a property, which may be in an embedded object. */
function columnTerms(
  em: Manager,
  entity: Entity,
  { path, direction }: Declared,
  via: Via<Step<MikroOrmJoin>> | undefined,
): Term[] | undefined {
  const names = path.map(String);
  let property: Property | undefined = entity.properties[names[0] as string];
  for (const name of names.slice(1)) {
    property = property?.object ? undefined : property?.embeddedProps?.[name];
  }
  if (!property || property.kind === 'embedded' || !isColumn(property)) return undefined;

  const isDescending = /^(desc|-1)/i.test(direction);
  // Unless it says, null comes where the database puts it.
  const usual = isDescending === dialectOf(em.getPlatform()).indexesNullFirst ? 'last' : 'first';
  const nulls = (/first|last/.exec(direction.toLowerCase())?.[0] ?? usual) as Term['nulls'];
  const columns = columnsOf(entity, property, names);
  return columns.map(({ name }) => ({ column: name, via, isDescending, isNullable: true, nulls }));
}
