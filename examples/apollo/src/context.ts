import type { Database } from './db/connect.js';
import type { Shipping } from './shipping.js';

export interface Context {
  db: Database;
  shipping: Shipping;
}
