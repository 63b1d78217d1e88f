import { setTimeout } from 'node:timers/promises';
import type { Tracking } from './generated/resolvers.js';

/** One request's client of the shipping service. It asks about each order once. */
export class Shipping {
  readonly #calls = new Map<number, Promise<Tracking>>();

  track(orderId: number): Promise<Tracking> {
    const call = this.#calls.get(orderId) ?? callService(orderId);
    this.#calls.set(orderId, call);
    return call;
  }

  /** A failure is reported by `track`, if the order turns out to exist. */
  prefetch(orderId: number): void {
    this.track(orderId).catch(() => undefined);
  }
}

/** The example has no real service, so this takes the place of an HTTP request to one. */
async function callService(orderId: number): Promise<Tracking> {
  await setTimeout(20);
  return { carrier: 'Parcel Post', number: `PP-${String(orderId).padStart(6, '0')}` };
}
