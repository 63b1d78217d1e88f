import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { graphqlSync, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';

/** The exports of a generated file, bound to the built runtime. */
export function load(generated: string) {
  const { code } = transformSync(generated, { loader: 'ts', format: 'cjs' });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, createRequire(import.meta.url));
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the types exist only as text
  return module.exports as any;
}

/** The `info` that the executor passes to a root field's resolver. */
export function infoOf(schema: GraphQLSchema, source: string) {
  let info: GraphQLResolveInfo | undefined;
  const { errors } = graphqlSync({
    schema,
    source,
    fieldResolver: (_parent, _args, _context, received) => void (info = received),
  });
  if (!info) throw errors![0];
  return info;
}
