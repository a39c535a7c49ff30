/// <reference types="node" />
import { readdirSync, readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import js from '@eslint/js';
import globals from 'globals';

/** @param {string[]} names */
const asGlobals = (names) => Object.fromEntries(names.map((name) => [name, 'readonly']));

/**
 * What a pattern's first group finds in a file.
 * @param {string} file
 * @param {RegExp} pattern
 */
const namesIn = (file, pattern) => [...readFileSync(file, 'utf8').matchAll(pattern)].map((match) => match[1]);

const shell = asGlobals([
  'scriptArgs',
  'WASI',
  ...namesIn('shell/src/main/resources/dev/porcini/shell/testing/functions.txt', /^(\w+)\(/gm),
  ...namesIn('docs/features.md', /^\| `([\w-]+)`/gm)
    .map((feature) => `wasm-${feature}Enabled`.replace(/-(.)/g, (_, first) => first.toUpperCase())),
]);

/** The library of jit-test assigns its globals as it runs. */
function testLibrary() {
  const scope = createContext({ TextEncoder });
  for (const name of readdirSync('jit-test/lib').filter((file) => file.endsWith('.js'))) {
    runInContext(readFileSync(`jit-test/lib/${name}`, 'utf8'), scope, name);
  }
  return asGlobals(['libdir', 'scriptdir', ...Object.keys(scope)]);
}

export default [
  // The packages that tests import are the project's own.
  { ignores: ['!jit-test/tests/**/node_modules/'] },
  js.configs.recommended,
  {
    // Scripts run in a worker's scope, on the Node platform or in Node itself, and the shell adds to the first two.
    languageOptions: { globals: { ...globals.worker, ...globals.node, ...shell } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-redeclare': ['error', { builtinGlobals: false }],
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      'no-var': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],
    },
  },
  {
    // A library's script gets its Java functions from this one.
    files: ['*/src/main/resources/**'],
    languageOptions: { globals: { native: 'readonly' } },
  },
  {
    files: ['jit-test/**'],
    languageOptions: { globals: testLibrary() },
  },
];
