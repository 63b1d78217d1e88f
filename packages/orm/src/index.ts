export type { Page, Row } from './types/graph.js';
