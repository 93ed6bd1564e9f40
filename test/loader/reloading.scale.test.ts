import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import type { Ref } from '../../src/heap/layout';
import { Host } from '../../src/host/host';
import { initialize } from '../../src/loader/initialization';
import { loadClass } from '../../src/loader/loading';
import { NATIVES } from '../../src/natives';
import { defaultOptions } from '../../src/runtime/options';
import { VM } from '../../src/runtime/vm';
import { jdkHome } from '../support';
import { programs } from './support';

const BATCH = 1000;

function collectJavaScriptGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

test('10,000 reloads of a class run in constant memory', async () => {
  const options = defaultOptions(jdkHome);
  options.properties.set('java.class.path', await programs());
  const vm = new VM(options, new Host(), NATIVES);
  await vm.boot();
  const { classes, heap } = vm;
  const reloadBatch = () =>
    vm.run(function* () {
      const app = yield* vm.callStatic<Ref>(
        'java/lang/ClassLoader',
        'getSystemClassLoader',
        '()Ljava/lang/ClassLoader;',
      );
      const reloading = yield* loadClass(classes.loaders.of(app), 'Reloading');
      yield* initialize(reloading);
      return yield* vm.call(reloading.findMethod('reload', '(I)I')!, BATCH);
    });
  const measure = () => {
    collectJavaScriptGarbage();
    return {
      loaders: classes.loaders.all().length,
      classes: classes.all().length,
      javaHeap: heap.collector.usedBytes,
      metadata: heap.native.usedBytes,
      javaScript: process.memoryUsage().heapUsed,
    };
  };

  for (let batch = 0; batch < 3; batch++) await reloadBatch();
  const before = measure();
  for (let batch = 3; batch < 10; batch++) expect(await reloadBatch()).toBe(BATCH);
  const after = measure();
  vm.dispose();

  const perReload = (kind: keyof typeof before) => (after[kind] - before[kind]) / (7 * BATCH);
  expect(after.loaders).toBe(before.loaders);
  expect(after.classes).toBe(before.classes);
  // In bytes. The JavaScript heap also grows for a while as V8 optimises; a leaked class takes kilobytes there.
  expect(perReload('javaHeap')).toBeLessThan(4);
  expect(perReload('metadata')).toBeLessThan(4);
  expect(perReload('javaScript')).toBeLessThan(500);
});
