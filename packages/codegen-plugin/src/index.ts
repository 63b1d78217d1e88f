export type { SelectedPluginConfig } from './config.js';
export { plugin, validate } from './plugin.js';
