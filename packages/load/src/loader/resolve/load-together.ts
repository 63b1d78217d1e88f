// Fields that were not read ahead load when the executor reaches them. Those that it reaches together,
// and that read the same relation, are planned as one level, so that their equal reads are merged.
import type { GraphQLResolveInfo } from 'graphql';
import { loadFields } from '../read/run-reads.js';
import { needsOfField } from '../read/wants.js';
import type { FieldNeeds } from '../read/wants.js';
import { requestBatches } from '../request/batches.js';
import type { Loaded, Places } from '../request/preloads.js';
import { openScope, requestStateOf } from '../request/scope.js';
import type { Attached } from '../request/scope.js';

/** They share the limit on the relations beneath one batch. */
const MAX_FIELDS = 50;

const enqueue = requestBatches<[FieldNeeds, Places], Loaded>(MAX_FIELDS);

export function loadTogether(
  loader: Attached,
  info: GraphQLResolveInfo,
  field: FieldNeeds,
  parents: Places,
): Promise<Loaded> {
  const { context } = field.call;
  const related = needsOfField(field)[0]?.related;
  const relation = (related?.hops[0] ?? related)?.relations[0];
  return enqueue(
    requestStateOf(loader, info),
    [context, relation],
    [field, parents],
    async (fields) => loadFields(await openScope(loader, info, context), new Map(fields)),
  );
}
