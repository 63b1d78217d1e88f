// Pothos's Drizzle plugin needs Drizzle 1.0, which is installed here under another name.
/** @type {import('node:module').ResolveHook} */
export function resolve(specifier, context, next) {
  const isFromPlugin = context.parentURL?.includes('/@pothos/plugin-drizzle/');
  return next(
    isFromPlugin ? specifier.replace(/^drizzle-orm\b/, 'drizzle-orm-1') : specifier,
    context,
  );
}
