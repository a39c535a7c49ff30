export * from './compiled.js';
export { double as twice } from './umd.js';
