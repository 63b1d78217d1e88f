export { checkGraph } from './check/check-graph.js';

export type { Page, Row } from './types/graph.js';
