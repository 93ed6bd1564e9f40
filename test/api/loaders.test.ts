import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import type { Explanation, JavaClass, JavaLoader, JavaObject, LoaderSettings, TimelineEvent } from '../../src';
import { compile, jar, readFiles } from '../support';
import { createVM, runScript } from './package';

const compileVersion = (version: number) =>
  compile({
    'lib/Version.java': `package lib;
      public class Version {
        static int number() { return ${version}; }
        public static String describe() throws Exception {
          return Helper.name() + number() + " " + new String(Version.class.getResourceAsStream("größe 1.txt").readAllBytes());
        }
        public static Version cast(Object other) { return (Version) other; }
      }
      class Helper { static String name() { return "v"; } }`,
    'lib/Peer.java': 'package lib; public class Peer { public static int peek() { return Version.number(); } }',
    'lib/größe 1.txt': `text${version}`,
  });

const [one, two] = await Promise.all([compileVersion(1), compileVersion(2)]);
const mapOfTwo = new Map(Object.entries(readFiles(two)));
const events: TimelineEvent[] = [];
const explanations: Explanation[] = [];
const vm = await createVM({
  classPath: [one],
  observe: true,
  onLoaderEvent: (event) => events.push(event),
  onExplanation: (explanation) => explanations.push(explanation),
});
afterAll(() => vm.dispose());

async function describeWith(settings: LoaderSettings) {
  const loader = await vm.createLoader(settings);
  return (await loader.loadClass('lib.Version')).callStatic('describe');
}

test.each([
  ['a folder', two],
  ['a jar', await jar(two)],
  ['a map', mapOfTwo],
  ['an async function', (name: string) => sleep(1, mapOfTwo.get(name))],
  ['a list', [new Map(), two, one]],
])('%s is a source of classes and resources, in either order', async (_kind, source) => {
  expect(await describeWith({ source })).toBe('v1 text1');
  expect(await describeWith({ source, order: 'child-first' })).toBe('v2 text2');
  expect(await describeWith({ source, parent: null })).toBe('v2 text2');
  expect(await describeWith({ source, parent: null, order: 'child-first' })).toBe('v2 text2');
});

test('Java sees a real ClassLoader with its name, its parent and its resources', async () => {
  const parent = await vm.createLoader({ source: mapOfTwo, name: 'upper', order: 'child-first' });
  const child = await vm.createLoader({ source: new Map(), parent, order: 'child-first' });
  const definer = await (await child.loadClass('lib.Version')).call<JavaLoader>('getClassLoader');
  expect([await definer.call('getName'), await definer.call('equals', parent)]).toEqual(['upper', true]);
  const found = await child.call('getResources', 'lib/Peer.class');
  const urls = await (
    await (await vm.loadClass('java.util.Collections')).callStatic<JavaObject>('list', found)
  ).toArray<JavaObject>();
  expect(await Promise.all(urls.map((url) => url.call('getProtocol')))).toEqual(['script', 'file']);
  expect(await child.call('getResource', 'absent')).toBeNull();
  await expect(child.loadClass('Absent')).rejects.toThrow('ClassNotFoundException: Absent');
});

test('each loader has its own run-time packages and classes, and failures are explained as data', async () => {
  const source = (name: string) => (name === 'lib/Peer.class' ? mapOfTwo.get(name) : undefined);
  const split = await vm.createLoader({ source, order: 'child-first' });
  await expect((await split.loadClass('lib.Peer')).callStatic('peek')).rejects.toThrow('IllegalAccessError');
  const other = await (await vm.createLoader({ source: two, parent: null })).loadClass('lib.Version');
  const own = await vm.loadClass('lib.Version');
  await expect(own.callStatic('cast', await other.construct())).rejects.toThrow(
    'lib.Version cannot be cast to class lib.Version',
  );
  expect(explanations.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['illegal-access', 'class-cast']));
  expect(vm.report().explanations).toEqual(explanations);
});

test('a source that fails is not taken for a missing class', async () => {
  const error = new Error('the store is down');
  const broken = await vm.createLoader({ source: () => Promise.reject(error), order: 'child-first' });
  await expect(broken.loadClass('lib.Version')).rejects.toMatchObject({ message: /IOError/, cause: error });
  await expect(vm.createLoader({ source: 'no-such.jar' })).rejects.toThrow('no-such.jar does not exist');
});

test('releasing a loader and its classes unloads them', async () => {
  const loader = await vm.createLoader({ source: mapOfTwo, parent: null, name: 'short-lived' });
  const version: JavaClass = await loader.loadClass('lib.Version');
  await version.callStatic('describe');
  const unloaded = async () => {
    await vm.collectGarbage();
    return events
      .filter((one) => one.kind === 'unload' && one.loader.includes('short-lived'))
      .map((one) => one.className);
  };
  loader.release();
  expect(await unloaded()).toEqual([]);
  version.release();
  expect((await unloaded()).sort()).toEqual(['lib.Helper', 'lib.Version']);
});

test('dropping handles in JavaScript frees the loader, and then its source', async () => {
  expect(await runScript('drop-loader.mjs')).toEqual({ loaderCollected: true, sourceCollected: true });
});

test('two VMs run two versions of one jar at once', async () => {
  const vms = await Promise.all([one, two].map(async (classes) => createVM({ classPath: [await jar(classes)] })));
  const versions = await Promise.all(vms.map((each) => each.loadClass('lib.Version')));
  expect(await Promise.all(versions.map((version) => version.callStatic('describe')))).toEqual([
    'v1 text1',
    'v2 text2',
  ]);
  await expect(versions[0].callStatic('cast', await versions[1].construct())).rejects.toThrow('belongs to another VM');
  await Promise.all(vms.map((each) => each.dispose()));
});
