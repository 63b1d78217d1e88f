import type { Needs } from '../../../projector/needs.js';
import type { DataSource } from '../orm.js';

/**
 * Throws for the one shape that TypeORM's `find` cannot join. It names a join by the relation's
 * path with only the first dot replaced, so the alias of a relation two embedded objects deep has a
 * dot in it, and no further join can start there.
 */
export function checkJoins({ options, driver }: DataSource, root: Needs): void {
  if (options.relationLoadStrategy === 'query') return;

  function check({ relations }: Needs, alias: string, entityName: string, prefix: string): void {
    for (const { relation, needs } of relations) {
      if (!needs.relations.length) continue;
      const path = prefix + relation.name;
      if (relation.isEmbedded) {
        check(needs, alias, entityName, `${path}.`);
        continue;
      }
      const joinAlias = `${alias}__${alias}_${path.replace('.', '_')}`;
      // TypeORM replaces a longer alias with its hash, which has no dot, and so all beneath it.
      if (driver.maxAliasLength && joinAlias.length > driver.maxAliasLength) continue;
      if (joinAlias.includes('.') && hasJoin(needs)) throw cannotJoin(`${entityName}.${path}`);
      check(needs, joinAlias, needs.model.name, '');
    }
  }
  check(root, root.model.name, root.model.name, '');
}

function hasJoin({ relations }: Needs): boolean {
  return relations.some(({ relation, needs }) => !relation.isEmbedded || hasJoin(needs));
}

function cannotJoin(path: string): Error {
  return new Error(
    `TypeORM cannot join a relation beneath ${path}, which is inside two embedded objects. Declare the field beneath it with { columns }, and load it with batch() from @graphql-selected/load.`,
  );
}
