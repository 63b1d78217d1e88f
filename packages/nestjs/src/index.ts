export { HasFields } from './has-fields.js';
export { Select } from './select.js';
export { Selections } from './selections.js';

export type { SelectDecorator } from './select.js';
export type { FieldSelections } from './selections.js';
