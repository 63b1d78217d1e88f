// The loader as the compiler sees it. Each subpath supplies `Models`: a `ModelTypes` for each name.
// Everything is a mapped type or an interface, so only what a program mentions is worked out.
export type { ModelTypes } from './types/models.js';
export type { LoaderOptions } from './types/options.js';
export type { Attachable, RootCalls } from './types/root-calls.js';
export type { OneOrMany, TypeOptions } from './types/type-options.js';
