import { setTimeout as sleep } from 'node:timers/promises';
import { createVM } from 'mini-jvm';

const [fixtures, count] = process.argv.slice(2);
const megabytes = [];
// Holding on to a VM that has ended, or to its objects, must not hold its memory.
const kept = [];
while (megabytes.length < Number(count)) {
  const vm = await createVM({ classPath: [fixtures], stdin: '', stdout: () => {} });
  await vm.runMain('Program', ['echo']);
  const callbacks = await vm.loadClass('Callbacks');
  await callbacks.callStatic('locked', () => sleep(1));
  if (megabytes.length % 2 === 1) await vm.runMain('Program', ['exit']);
  await vm.dispose();
  kept.push(vm, callbacks);
  megabytes.push(Math.round(process.memoryUsage.rss() / 2 ** 20));
}
console.log(JSON.stringify(megabytes));
