import { connect } from './db/connect.js';
import { setUp } from './db/set-up.js';
import { exitWith } from './exit-with.js';
import { serve } from './server.js';

// Apollo reports a port in use as an uncaught error, not as a rejection.
process.on('uncaughtException', exitWith);

const { DATABASE_URL, PORT } = process.env;
const port = PORT ? Number(PORT) : 4000;
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  throw new Error(`PORT must be a whole number from 0 to 65535, but is "${PORT}".`);
}

const { db } = await connect(DATABASE_URL);
await setUp(db);
const { url } = await serve(db, port);
process.off('uncaughtException', exitWith);
console.log(`The shop is at ${url} (on ${DATABASE_URL ? 'DATABASE_URL' : 'PGlite, in memory'})`);
