import { Query, Resolver } from '@nestjs/graphql';
import { startApp, typeDefs } from './app.js';

/**
 * Starts an application whose resolver for `Query[field]` has one parameter per decorator.
 * `valuesFor` sends a query, and gives what the parameters received.
 */
export async function startProbe(field, decorators, schema = typeDefs) {
  let received;

  @Resolver()
  class Probe {
    @Query(field)
    resolve(...values) {
      received = values;
      // Nothing beneath is resolved, so that a query may be as large as a test needs.
      throw new Error('Probed.');
    }
  }
  decorators.forEach((decorate, index) => decorate(Probe.prototype, 'resolve', index));

  const { app, ask } = await startApp({ typeDefs: schema }, { providers: [Probe] });
  const valuesFor = async (query, variables?) => {
    received = undefined;
    const [error] = (await ask(query, variables)).errors;
    if (!received) throw Object.assign(new Error(error.message), { code: error.extensions.code });
    return received;
  };
  return { valuesFor, close: () => app.close() };
}

/** What the decorators give for one query. */
export async function probe(field, decorators, query, schema?) {
  const { valuesFor, close } = await startProbe(field, decorators, schema);
  return valuesFor(query).finally(close);
}
