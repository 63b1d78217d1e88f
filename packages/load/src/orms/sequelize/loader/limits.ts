// Limits the rows of each parent in the database, after the conditions of the scopes and hooks.
import type { Query } from '../../../loader/base/adapter.js';
import { databaseVersionOf, writeOrder } from '../internals.js';
import type { Model, SelectOptions, Sequelize } from '../orm.js';
import { keyTable, needsKeyTable } from './parent-keys.js';
import type { Source } from './source.js';
import { keyOf } from './values.js';

/** The options to write a statement from, and what the loader adds around it. */
interface Statement {
  readonly options: SelectOptions;
  readonly write: (sql: string) => string;
  /** The column that tells instances apart, if several rows make one. */
  readonly identity?: string | undefined;
}

export function hasWindowFunctions(sequelize: Sequelize): boolean {
  if (['postgres', 'sqlite'].includes(sequelize.getDialect())) return true;
  // The dialect `mysql` also connects to MariaDB, whose versions start at 10.
  const [major, minor] = databaseVersionOf(sequelize);
  return major >= 8 && (major !== 10 || minor >= 2);
}

/** Sequelize's own statement if it can apply the limits, and else one that numbers the rows. */
export function planStatement(source: Source, query: Query, options: SelectOptions): Statement {
  const { parents, orderBy, perParent, isPage } = query;
  const keys = parents?.keys ?? [];
  // A hook's lower limit is for each list. A page has a size of its own.
  const isLowered = !isPage && (options.limit ?? Infinity) < (query.limit ?? Infinity);
  const hookLimit = isLowered ? Number(options.limit) : Infinity;
  const list = keys.length > 1 ? (perParent ?? { limit: undefined, offset: 0 }) : query;
  const limit = Math.min(list.limit ?? Infinity, hookLimit);

  // For a list that a hook joins, Sequelize limits rows in a subquery, and can sort only by columns.
  const isPlain =
    !parents && !source.mayRepeat && !orderBy.some((one) => one.via ?? one.isNullable);
  const needsNumbers =
    (keys.length > 1 && (perParent !== undefined || isLowered)) ||
    needsKeyTable(source.parent, keys) ||
    (options.hasMultiAssociation === true && !isPlain);
  if (needsNumbers && hasWindowFunctions(source.target.model.sequelize)) {
    return numberRows(source, query, options, list.offset, limit);
  }
  const range = {
    limit: isLowered && keys.length < 2 ? hookLimit : query.limit,
    offset: query.offset || undefined,
  };
  return { options: { ...options, ...range }, write: (sql) => sql };
}

/**
 * Numbers the rows of each parent inside Sequelize's statement, and so after its conditions.
 * `dense_rank` gives one number to all the rows that a joined list makes of one instance.
 */
function numberRows(
  { target: { model }, parent }: Source,
  query: Query,
  options: SelectOptions,
  offset: number,
  limit: number,
): Statement {
  const keys = query.parents?.keys ?? [];
  const { hasMultiAssociation: hasList, attributes } = options;
  const partition = keys.length > 1 ? parent : [];
  const order = writeOrder(model, options.order as unknown[]).map((term) =>
    withoutAlias(model, term, attributes),
  );
  const window = [
    partition.length ? `PARTITION BY ${partition.map(({ sql }) => sql).join(', ')}` : '',
    `ORDER BY ${(order.length ? order : keyOf(model)).join(', ')}`,
  ];
  const rank = `${hasList ? 'dense_rank' : 'row_number'}() OVER (${window.join(' ').trim()}) AS _rank`;

  const matching = needsKeyTable(parent, keys) && keyTable(parent, keys);
  const lists = matching ? ['_ordinal'] : partition.map((_column, index) => `_parent${index}`);
  const selected = [
    '_rows.*',
    ...(matching ? ['_ordinal'] : []),
    ...(hasList ? [`dense_rank() OVER (ORDER BY ${[...lists, '_rank'].join(', ')}) AS _row`] : []),
  ];
  const rest = [
    matching ? ` JOIN ${matching.table} ON ${matching.matches}` : '',
    ` WHERE _rank > ${offset}`,
    limit === Infinity ? '' : ` AND _rank <= ${offset + limit}`,
    ' ORDER BY _rank',
    query.limit === undefined || hasList ? '' : ` LIMIT ${query.limit}`,
  ];
  const unlimited = { order: undefined, limit: undefined, offset: undefined, subQuery: false };
  return {
    options: {
      ...options,
      ...unlimited,
      attributes: [...attributes, model.sequelize.literal(rank)],
    },
    write: (sql) => `SELECT ${selected.join(', ')} FROM (${sql}) AS _rows${rest.join('')}`,
    identity: hasList ? '_row' : undefined,
  };
}

/** A window cannot sort by the name of a computed attribute, so the term gets its expression. */
function withoutAlias(model: Model, term: string, attributes: readonly unknown[]): string {
  const [start = '', table, name] =
    /^(?:["`]?(\w+)["`]?\.)?["`]?(\w+)["`]?(?= |$)/.exec(term) ?? [];
  const computed = attributes.find(
    (one): one is [object, string] =>
      Array.isArray(one) && typeof one[0] === 'object' && one[1] === name,
  );
  if (!computed || (table && table !== model.name)) return term;
  return model.sequelize.escape(computed[0]) + term.slice(start.length);
}
