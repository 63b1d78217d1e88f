// A proxy that delays every packet, since no production database is on loopback.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pg from 'pg';
import { freePort, HOST } from '../../../scripts/server-start.js';
import { median } from '../statistics.js';

export interface Link {
  readonly url: string;
  readonly close: () => Promise<unknown>;
}

/** It runs in a thread of its own, so that a busy contender does not hold up its own packets. */
export async function openSlowLink(databaseUrl: string): Promise<Link> {
  const target = new URL(databaseUrl);
  const port = await freePort(HOST);
  const workerData = {
    host: HOST,
    port,
    target: { host: target.hostname, port: Number(target.port || 5432) },
  };
  const worker = new Worker(new URL('slow-proxy.js', import.meta.url), {
    workerData,
    execArgv: [],
  });
  await once(worker, 'message');
  return {
    url: Object.assign(target, { hostname: HOST, port }).href,
    close: () => worker.terminate(),
  };
}

/** The median time of `select 1`, in milliseconds. */
export async function timeRoundTrip(url: string): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  const times: number[] = [];
  for (let round = 0; round < 101; round++) {
    const start = performance.now();
    await client.query('select 1');
    times.push(performance.now() - start);
  }
  await client.end();
  return median(times);
}
