import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src, highest first. Each may import only from those after it. */
const LAYERS = [
  'cli',
  'api',
  'explain',
  'startup',
  'natives',
  'runtime',
  'jit',
  'interp',
  'loader',
  'heap',
  'classfile',
  'wasm',
  'host',
];

function layerRules(layer, depth) {
  const above = LAYERS.slice(0, depth);
  const patterns = [];
  if (above.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${above.join('|')})(/|$)`,
      message: `src/${layer} must not import from a layer above it.`,
    });
  }
  if (layer !== 'host') patterns.push({ regex: '^node:', message: 'Only src/host may use Node.' });
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['build', 'dist', 'test/apps'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      // The class-file format gives some bits two names.
      '@typescript-eslint/no-duplicate-enum-values': 'off',
      // A generator is how a native or an up-call says that it runs as a task, whether or not it ever suspends.
      'require-yield': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  LAYERS.map(layerRules),
);
