export { missing } from './umd.js';
