// All that the loader knows of TypeORM beyond its documented API and its entity metadata.
import { In } from 'typeorm';
import type { DataSource, EntityMetadata, FindOperator, SelectQueryBuilder } from 'typeorm';

export type Operator = FindOperator<unknown>;

const SELECT_ONE = 'SELECT 1 FROM ';
const WHERE = ' WHERE ';

/** Throws if this version of TypeORM differs in anything that this file relies on. */
export function checkInternals(dataSource: DataSource): void {
  const { driver, entityMetadatas } = dataSource;
  const methods = ['preparePersistentValue', 'prepareHydratedValue', 'normalizeType'] as const;
  const shapes = {
    'the driver': methods.every((name) => typeof driver[name] === 'function'),
    'an operator': isOperator(In([])) && copiesOperands(),
    'the SQL of a query builder': splitsSql(dataSource),
    'a lazy relation': entityMetadatas.every(keepsLazyValues),
  };
  const unknown = Object.entries(shapes).find(([, isKnown]) => !isKnown)?.[0];
  if (!unknown) return;
  throw new Error(
    `The loader does not know this version of TypeORM: ${unknown} has another shape. Use TypeORM 0.3 or 1, or update @graphql-selected/load.`,
  );
}

/** What follows `FROM` in a builder that selects `1`: its tables and joins, and its condition. */
export function splitSql(builder: SelectQueryBuilder<object>): { from: string; where: string } {
  const [from = '', ...where] = builder.getQuery().slice(SELECT_ONE.length).split(WHERE);
  return { from, where: where.join(WHERE) };
}

/** `Brackets` and operators have this mark, so that two copies of TypeORM work together. */
export function markOf(value: unknown): unknown {
  return (value as { '@instanceof'?: unknown } | null | undefined)?.['@instanceof'];
}

export function isOperator(value: unknown): value is Operator {
  const mark = markOf(value);
  return mark === Symbol.for('FindOperator') || mark === Symbol.for('EqualOperator');
}

/** A copy of an operator, in which `change` has replaced its operands and its other properties. */
export function mapOperator(operator: Operator, change: (part: unknown) => unknown): Operator {
  const parts = Object.entries(operator).map(([key, part]) => [key, change(part)]);
  const copy = Object.create(Object.getPrototypeOf(operator) as object) as Operator;
  return Object.assign(copy, Object.fromEntries(parts) as object);
}

/** Where an entity keeps the rows of a lazy relation, once they are loaded. */
export function lazyValueName(relation: string): string {
  return `__${relation}__`;
}

function copiesOperands(): boolean {
  const operands = [1];
  return mapOperator(In([]), (part) => (Array.isArray(part) ? operands : part)).value === operands;
}

function splitsSql(dataSource: DataSource): boolean {
  const builder = dataSource.createQueryBuilder().select('1').from('rows', 'rows').where('1 = 0');
  const { from, where } = splitSql(builder);
  return from.startsWith(dataSource.driver.escape('rows')) && where === '1 = 0';
}

function keepsLazyValues(entity: EntityMetadata): boolean {
  const relation = entity.lazyRelations.find(({ embeddedMetadata }) => !embeddedMetadata);
  if (!relation) return true;
  const blank = entity.create(undefined, { fromDeserializer: true }) as Record<string, unknown>;
  blank[relation.propertyName] = null;
  return blank[lazyValueName(relation.propertyName)] === null;
}
