// A plugin host that reloads a class when its source changes. javac runs on the VM too, so no JDK tool is needed.
//
//   node examples/plugin-host/host.mjs [Plugin.java]
//
// Type a name to call the plugin. Edit the source, and type another.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { createVM } from 'mini-jvm';

const sourceFile = process.argv[2] ?? fileURLToPath(new URL('Greeter.java', import.meta.url));
const className = basename(sourceFile, '.java');
const builds = mkdtempSync(join(tmpdir(), 'plugin-host-'));
process.on('exit', () => rmSync(builds, { recursive: true })).on('SIGINT', () => process.exit());

const vm = await createVM({
  classPath: [builds],
  onLoaderEvent(event) {
    if (event.kind === 'unload' && event.className === className) console.log(`(unloaded ${event.loader})`);
  },
});
const javac = await vm.loadClass('com.sun.tools.javac.Main');

let version = 0;

/** Each version gets a loader of its own, and with it a new class and new statics. */
async function load() {
  const classes = join(builds, `version-${++version}`);
  if ((await javac.callStatic('compile', ['-d', classes, sourceFile])) !== 0) return undefined;
  const loader = await vm.createLoader({ source: classes, name: `version-${version}` });
  const pluginClass = await loader.loadClass(className);
  const instance = await pluginClass.construct();
  // The instance keeps its class and loader alive.
  loader.release();
  pluginClass.release();
  return instance;
}

let plugin;
let source;
if (process.stdin.isTTY) console.log(`Type a name. Then edit ${sourceFile}, and type another.`);
for await (const line of createInterface(process.stdin)) {
  const previous = source;
  source = readFileSync(sourceFile, 'utf8');
  // A source that does not compile leaves the old version in place.
  const reloaded = source === previous ? undefined : await load();
  if (reloaded) {
    plugin?.release();
    plugin = reloaded;
    await vm.collectGarbage();
  }
  if (plugin) console.log(await plugin.call('apply', line));
}
await vm.dispose();
