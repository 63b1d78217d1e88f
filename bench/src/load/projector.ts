import { createProjector } from '@graphql-selected/load/drizzle';
import type { DrizzleProjector } from '@graphql-selected/load/drizzle';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import type { SelectedTypes } from '../../../examples/apollo/src/generated/selections.js';

export type Projector = DrizzleProjector<SelectedTypes, Database>;

/** Types find their tables by name, and fields their columns. The mapping lists only the rest. */
export function shopProjector(db: Database): Projector {
  return createProjector<SelectedTypes, Database>(db, {
    // What `Payment.__resolveType` reads.
    Payment: { fields: { __typename: { columns: ['method'] } } },
  });
}
