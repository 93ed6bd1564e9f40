// Runs one of the project's TypeScript tools, which Node 20 cannot load by itself: run.mjs FILE.ts [ARGUMENT]...
import { renameSync } from 'node:fs';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [entry] = process.argv.splice(2, 1);
// As deep as test/support, whose code finds the project's root from its own location.
const bundle = path.resolve(import.meta.dirname, '../build/tools', `${path.basename(entry, '.ts')}.mjs`);
const draft = `${bundle}.${process.pid}`;
await build({
  entryPoints: [entry],
  outfile: draft,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
renameSync(draft, bundle);
try {
  await import(pathToFileURL(bundle).href);
} catch (error) {
  // A plain Error is a message for the user; anything else is a bug, and its stack is worth showing.
  console.error(error.constructor === Error || error.code ? error.message : error);
  process.exit(2);
}
