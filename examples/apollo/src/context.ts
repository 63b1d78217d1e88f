import type { CheckCost } from './cost.js';
import type { Database } from './db/connect.js';

export interface Context {
  db: Database;
  checkCost: CheckCost;
}
