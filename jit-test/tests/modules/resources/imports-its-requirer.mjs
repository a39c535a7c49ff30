export { code } from './requires-its-importer.cjs';
