// The extensions that Prisma's users write, for the shared hooks suite.
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import type { Hook } from '../../packages/load/test/loader/suite/hooks.js';

const LIVE = { status: 'live' };

/** A query extension on every operation of a model. */
export const rewriting = (model, change) => ({
  query: {
    [model]: { $allOperations: ({ args, query }) => query({ ...args, where: change(args.where) }) },
  },
});

export function prismaHooks(suite): Hook[] {
  const hook = (kind: Hook['kind'], name: string, extension): Hook => ({
    kind,
    name,
    open() {
      const prisma = suite.store.prisma.$extends(extension);
      return {
        createLoader: (mapping, options) => createLoader(prisma, mapping, options),
        find: (model) => prisma[model.toLowerCase()].findMany(),
      };
    },
  });
  const tenant = (name, change) => hook('tenant', name, rewriting('post', change));
  const onFindMany = (findMany) => ({ query: { post: { findMany } } });
  const compute = ({ active, lastName }) => (active ? lastName : '***');
  return [
    tenant('a column', (where) => ({ ...where, ...LIVE })),
    tenant('overwriting AND', (where) => ({ ...where, AND: [LIVE] })),
    tenant('overwriting NOT', (where) => ({ ...where, NOT: { status: 'archived' } })),
    tenant('appending to OR', (where) => ({ ...where, OR: [...(where?.OR ?? []), LIVE] })),
    hook(
      'soft delete',
      'wrapping',
      rewriting('comment', (where) => ({ AND: [where ?? {}, { deletedAt: null }] })),
    ),
    hook('masking', 'a result extension', {
      result: { user: { lastName: { needs: { active: true, lastName: true }, compute } } },
    }),
    hook(
      'default order',
      'a query extension',
      onFindMany(({ args, query }) => query({ orderBy: { title: 'desc' }, ...args })),
    ),
    hook('excluded column', 'a result extension', {
      result: { post: { body: { needs: {}, compute: () => undefined } } },
    }),
  ];
}
