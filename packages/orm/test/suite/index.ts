import { beforeEach, describe } from 'vitest';
import { agreement } from '../property/agreement.js';
import { paging } from '../property/paging.js';
import { fixture } from '../support/database.js';
import type { Orm } from '../support/harness.js';
import { aggregates } from './aggregates.js';
import { arrays } from './arrays.js';
import { batching } from './batching.js';
import { callColumns } from './call-columns.js';
import { checkingGraphs } from './check-graph.js';
import { cursors } from './cursors.js';
import { edges } from './edges.js';
import { fieldMappings } from './field-mappings.js';
import { filters } from './filters.js';
import { hooks } from './hooks.js';
import { limits } from './limits.js';
import { misuse } from './misuse.js';
import { offsets } from './offsets.js';
import { pages } from './pages.js';
import { paths } from './paths.js';
import { possibleTypes } from './possible-types.js';
import { relationFilters } from './relation-filters.js';
import { relationOrder } from './relation-order.js';
import { requestLimits } from './request-limits.js';
import { schemaFields } from './schema-fields.js';
import { seeks } from './seeks.js';
import { selections } from './selections.js';
import { typeDefaults } from './type-defaults.js';
import { unreadFilters } from './unread-filters.js';
import { views } from './views.js';
import { wrappers } from './wrappers.js';

const PARTS = {
  selections,
  fieldMappings,
  schemaFields,
  checkingGraphs,
  hooks,
  filters,
  unreadFilters,
  relationFilters,
  relationOrder,
  aggregates,
  paths,
  offsets,
  typeDefaults,
  arrays,
  pages,
  cursors,
  seeks,
  edges,
  possibleTypes,
  views,
  wrappers,
  batching,
  callColumns,
  limits,
  requestLimits,
  misuse,
  paging,
  agreement,
};

/** What every adapter must do. */
export function sharedSuite(orm: Orm) {
  beforeEach(() => orm.script(fixture('rows.sql')).then(() => undefined));
  for (const [name, part] of Object.entries(PARTS)) describe(name, () => part(orm));
}
