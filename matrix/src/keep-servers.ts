// Usage: npx tsx matrix/src/keep-servers.ts postgres mysql
// Keeps servers running until it is interrupted, and prints the variables that make runs use them.
import { keptVariable, start, stopServers } from './servers.js';
import type { ServerName } from './servers.js';

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stopServers());
for (const name of process.argv.slice(2) as ServerName[]) {
  console.log(`export ${keptVariable(name)}=${await start(name)}`);
}
