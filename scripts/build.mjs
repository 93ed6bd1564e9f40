// Builds the command into dist/. docs/startup.md says what each file is for.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { build } from 'esbuild';

const WARM_UP = 'src/startup/WarmUp.java';

function hashOf(...parts) {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 20);
}

async function bundle(options) {
  const common = { bundle: true, write: false, platform: 'node', target: 'node20', logLevel: 'warning' };
  const { outputFiles } = await build({
    ...common,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    ...options,
  });
  return outputFiles[0].text;
}

/** Runs the generators of the WebAssembly modules that are needed at once. */
async function generateModules() {
  const contents = "export * from './interp/loop'; export * from './startup/checksum-module';";
  const source = await bundle({ stdin: { contents, resolveDir: 'src' }, format: 'esm' });
  const generators = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  return { loop: generators.generateLoop(), checksum: generators.generateChecksumModule() };
}

/** The class files by name. Without them, the VM only starts less quickly. */
function compileWarmUp() {
  const folder = `build/warm-up/${hashOf(fs.readFileSync(WARM_UP))}`;
  if (!fs.existsSync(folder)) {
    const draft = `${folder}.${process.pid}`;
    const compilers = [process.env.JAVA_HOME && path.join(process.env.JAVA_HOME, 'bin/javac'), 'javac'].filter(Boolean);
    const args = ['-J-XX:TieredStopAtLevel=1', '--release', '17', '-d', draft, WARM_UP];
    const results = [];
    if (!compilers.some((javac) => results[results.push(spawnSync(javac, args)) - 1].status === 0)) {
      console.error(`mini-jvm: no javac could compile ${WARM_UP}, so programs will start more slowly.`);
      console.error(results.map(({ error, stderr }) => error?.message ?? stderr).join('\n'));
      return {};
    }
    if (fs.existsSync(folder)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, folder);
  }
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [`warm-up/${name}`, fs.readFileSync(`${folder}/${name}`)]),
  );
}

/** Another process may be running the command meanwhile. */
function install(name, contents) {
  const file = `dist/${name}`;
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(contents))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, contents);
  fs.renameSync(`${file}.${process.pid}`, file);
}

const [main, start, modules] = await Promise.all([
  // A script whose value is its exports. It is read as Latin-1, which is quickest.
  bundle({ entryPoints: ['src/cli/main.ts'], format: 'iife', globalName: 'exported', charset: 'ascii' }),
  bundle({ entryPoints: ['src/cli/start.ts'], format: 'cjs' }),
  generateModules(),
]);
const files = {
  'main.js': `(function (require) {"use strict";${main}return exported})`,
  'loop.wasm': modules.loop,
  ...compileWarmUp(),
  'start.cjs': start,
};
if (/[^\0-\x7f]/.test(main))
  throw new Error('The bundle is not ASCII. Write other characters in regular expressions as escapes.');
const facts = { id: hashOf(...Object.values(files)), checksumModule: Buffer.from(modules.checksum).toString('base64') };
for (const [name, contents] of Object.entries({ ...files, 'build.json': JSON.stringify(facts) }))
  install(name, contents);
