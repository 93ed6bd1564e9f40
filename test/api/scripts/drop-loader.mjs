import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createVM } from 'mini-jvm';

const vm = await createVM();

async function useAndDrop() {
  const source = new Map([['Callbacks.class', readFileSync(`${process.argv[2]}/Callbacks.class`)]]);
  const loader = await vm.createLoader({ source });
  await (await loader.loadClass('Callbacks')).callStatic('threadName');
  const weakReference = await vm.loadClass('java.lang.ref.WeakReference');
  return { loader: await weakReference.construct(loader), source: new WeakRef(source) };
}

const { loader, source } = await useAndDrop();
for (let round = 0; round < 4; round++) {
  await sleep(1);
  globalThis.gc();
  await sleep(1);
  await vm.collectGarbage();
}
console.log(JSON.stringify({ loaderCollected: await loader.call('refersTo', null), sourceCollected: !source.deref() }));
await vm.dispose();
