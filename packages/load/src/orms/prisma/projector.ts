import type { ModelDescription } from '../../model/model.js';
import type { Needs } from '../../projector/needs.js';
import { readModels } from './describe.js';

export function createProjectorAdapter(prisma: object): {
  describe(): ModelDescription[];
  buildOptions(needs: Needs): object;
} {
  return { describe: () => [...readModels(prisma).values()].flatMap(withCounts), buildOptions };
}

function buildOptions({ columns, relations }: Needs): object {
  const select: Record<string, true | object> = columns;
  for (const { relation, needs } of relations) select[relation.name] = buildOptions(needs);
  return { select };
}

/**
 * Prisma's `_count` is selected as if it were a relation, to one row with a column for each list.
 * So the projector describes it as one.
 */
function withCounts(model: ModelDescription): ModelDescription[] {
  const lists = model.relations.filter(({ isList }) => isList).map(({ name }) => name);
  if (!lists.length) return [model];
  const target = `${model.name}._count`;
  // A resolver on the field gets the columns in `from`, and it may read any.
  const count = { name: '_count', target, from: model.columns, to: [] };
  return [
    { ...model, relations: [...model.relations, count] },
    { name: target, columns: lists, key: [], relations: [] },
  ];
}
