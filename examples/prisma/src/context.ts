export interface Context {
  /** Null if nobody is signed in. */
  readonly userId: number | null;
}

/** The header stands in for a session or a token, which a real server must verify. */
export function createContext({ request }: { request: Request }): Context {
  const header = request.headers.get('x-user-id') ?? '';
  return { userId: /^\d{1,9}$/.test(header) ? Number(header) : null };
}
