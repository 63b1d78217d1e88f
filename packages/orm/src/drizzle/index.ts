export { createGraph } from './create-graph.js';

export type { Graph, GraphOptions, Mapping } from './types.js';
export type { Page, Row } from '../types/graph.js';
