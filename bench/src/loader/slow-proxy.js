// The thread of slow-link.ts.
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers';
import { parentPort, workerData } from 'node:worker_threads';

/** Each way. With the timers' own lateness, a round trip takes between 2 and 3 ms. */
const DELAY_MS = 1;

/** @type {(from: import('node:net').Socket, to: import('node:net').Socket) => void} */
function forward(from, to) {
  from.setNoDelay();
  from.on('data', (chunk) => setTimeout(() => to.write(chunk), DELAY_MS));
  from.on('close', () => setTimeout(() => to.destroy(), DELAY_MS));
  from.on('error', () => to.destroy());
}

const { host, port, target } = workerData;
createServer((client) => {
  const server = connect(target);
  forward(client, server);
  forward(server, client);
}).listen(port, host, () => parentPort?.postMessage('listening'));
