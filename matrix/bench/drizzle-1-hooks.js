// Pothos's Drizzle plugin needs an earlier candidate of Drizzle 1.0 than the tests use, under another name.
/** @type {import('node:module').ResolveHook} */
export function resolve(specifier, context, next) {
  const isFromPlugin = context.parentURL?.includes('/@pothos/plugin-drizzle/');
  return next(
    isFromPlugin ? specifier.replace(/^drizzle-orm\b/, 'drizzle-orm-pothos') : specifier,
    context,
  );
}
