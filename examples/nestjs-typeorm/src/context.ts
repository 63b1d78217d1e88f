import type { IncomingMessage } from 'node:http';

export interface AppContext {
  readonly isEditor: boolean;
}

/** The header stands in for signing in. */
export function createContext({ req }: { req: IncomingMessage }): AppContext {
  return { isEditor: req.headers['x-role'] === 'editor' };
}
