import { unreadFilterMessage } from '../filters/unread-filter.js';
import type { Aggregate, Model, RowsOptions, TypeModel } from '../mapping/model.js';
import { typesOfTable } from '../mapping/common-type.js';
import { filterOption } from '../statement/options.js';
import { hasResolver } from './mapped-fields.js';
import type { MappedField, RelatedRows } from './mapped-fields.js';

const PAGE_ARGUMENTS = ['first', 'after', 'last', 'before', 'take', 'cursor'];

/** Your functions are never called here, so any that is given `args` may read any argument. */
export function unreadArguments(model: Model, field: MappedField): string[] {
  const { owner, definition, mapping, rows } = field;
  if (!mapping || mapping.transform || hasResolver(definition)) return [];
  const { origin } = mapping;
  if (!rows && (!origin || 'sql' in origin)) return [];

  return definition.args.flatMap(({ name }) => {
    if (name === 'filter' && rows) {
      const isRead = filterOption({ model }, rows) !== undefined || hasWhereWithArgs(rows);
      return isRead ? [] : unreadFilterMessage(owner);
    }
    if (name === 'filter' && origin && 'aggregate' in origin) {
      return hasFilterOption(model, field, origin.aggregate) ? [] : unreadFilterMessage(owner);
    }
    if (rows && mayRead(rows, name)) return [];
    const reader = rows ? 'where, orderBy, limit or offset' : 'sql, a transform or a resolver';
    return `Nothing can read the argument ${name} of ${owner}. Read it in ${reader}, or remove it from the schema.`;
  });
}

function mayRead(rows: RelatedRows, argument: string): boolean {
  const { shape, options, type } = rows;
  if (shape === 'page' && PAGE_ARGUMENTS.includes(argument)) return true;
  const names =
    shape === 'many' ? (['orderBy', 'limit', 'offset'] as const) : (['orderBy', 'offset'] as const);
  // The type's default runs only if the field has no fixed value of its own.
  const isComputed = (name: (typeof names)[number]): boolean =>
    typesOf(type).some(({ defaults }) => typeof (options[name] ?? defaults[name]) === 'function');
  return hasWhereWithArgs(rows) || names.some(isComputed);
}

/** A `where` with exactly one parameter takes only its table. */
function hasWhereWithArgs({ options, type, edgeType }: RelatedRows): boolean {
  const types = [...typesOf(type), ...(edgeType ? [edgeType] : [])];
  const all: RowsOptions[] = [options, ...types.map(({ defaults }) => defaults)];
  return all.some(({ where }) => !!where && where.length !== 1);
}

function hasFilterOption(model: Model, { parent }: MappedField, aggregate: Aggregate): boolean {
  const relation = aggregate.unlisted ?? parent.field(aggregate.path)?.relation;
  const types = relation ? typesOfTable(model.types, relation.target) : [];
  const options = [
    aggregate,
    relation?.options,
    model.defaults,
    ...types.map(({ defaults }) => defaults),
  ];
  return options.some((one) => one?.filter !== undefined);
}

function typesOf(type: TypeModel): readonly TypeModel[] {
  return type.possibleTypes ?? [type];
}
