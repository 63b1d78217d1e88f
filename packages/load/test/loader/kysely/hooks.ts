// Kysely's plugins that hide, mask and order rows, for the shared suite of hooks.
import { expressionBuilder, OperationNodeTransformer } from 'kysely';
import type { Kysely, KyselyPlugin } from 'kysely';
import { createLoader } from '../../../src/orms/kysely.js';
import type { Untyped } from '../../support/data.js';
import type { Hook } from '../suite/hooks.js';
import type { Suite } from '../support/app.js';
import { modelName, readSuiteTables } from './store.js';

const eb: Untyped = expressionBuilder();

const isFrom = (node: Untyped, table: string) =>
  node.from?.froms[0].table?.identifier.name === table;

function withCondition(node: Untyped, condition: Untyped) {
  const [left, right] = [node.where?.where, condition.toOperationNode()];
  const where = left ? { kind: 'AndNode', left, right } : right;
  return { ...node, where: { kind: 'WhereNode', where } };
}

export const onQuery = (change: (node: Untyped) => Untyped): KyselyPlugin => ({
  transformQuery: ({ node }) => change(node),
  transformResult: async ({ result }) => result,
});

export const onRows = (change: (rows: Untyped[]) => Untyped[]): KyselyPlugin => ({
  transformQuery: ({ node }) => node,
  transformResult: async ({ result }) => ({ ...result, rows: change(result.rows) }),
});

class SoftDelete extends OperationNodeTransformer {
  protected override transformSelectQuery(node: Untyped) {
    const own = super.transformSelectQuery(node);
    return isFrom(own, 'comments') ? withCondition(own, eb('deleted_at', 'is', null)) : own;
  }
}

const withoutBody = (row: object) =>
  Object.fromEntries(Object.entries(row).filter(([name]) => name !== 'body'));

export function kyselyHooks(suite: Suite): Hook[] {
  const open = (plugin: KyselyPlugin, columns?: string[]) => async () => {
    const db = ((suite.store as Untyped).db as Kysely<Untyped>).withPlugin(plugin);
    const tables = await readSuiteTables(db);
    return {
      createLoader: (mapping: Untyped, options: Untyped) =>
        createLoader(
          tables,
          columns ? { ...mapping, User: { ...mapping.User, columns } } : mapping,
          options,
        ),
      find: (model: Untyped) => db.selectFrom(modelName(model)).selectAll().execute(),
    };
  };
  const live = (node: Untyped) =>
    isFrom(node, 'posts') ? withCondition(node, eb('status', '=', 'live')) : node;
  const mask = (row: Untyped) =>
    'active' in row && !row.active && row.lastName ? { ...row, lastName: '***' } : row;
  return [
    { kind: 'tenant', name: 'a plugin that sees only the root', open: open(onQuery(live)) },
    {
      kind: 'soft delete',
      name: 'a transformer of every select',
      open: open(onQuery((node) => new SoftDelete().transformNode(node))),
    },
    {
      kind: 'masking',
      name: "transformResult and the type's columns",
      open: open(
        onRows((rows) => rows.map(mask)),
        ['active'],
      ),
    },
    {
      kind: 'excluded column',
      name: 'transformResult',
      open: open(onRows((rows) => rows.map(withoutBody))),
    },
  ];
}
