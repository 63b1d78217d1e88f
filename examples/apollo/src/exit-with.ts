/** Ends the process with the reason that the shop could not start, and no stack trace. */
export function exitWith(error: NodeJS.ErrnoException): never {
  const reason = error.cause instanceof Error ? error.cause.message : error.message;
  const fix = error.code === 'EADDRINUSE' ? '\nSet PORT to a free port.' : '';
  console.error(`The shop could not start: ${reason}${fix}`);
  process.exit(1);
}
