import type { CheckCost } from './cost.js';
import type { Database } from './db/connect.js';
import type { Projector } from './projector.js';

export interface Context {
  db: Database;
  project: Projector;
  checkCost: CheckCost;
}
