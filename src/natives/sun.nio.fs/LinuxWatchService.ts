import { Ready } from '../../host/descriptor';
import { DirectoryWatcher, WatchEventLayout } from '../../host/directory-watcher';
import { LocalPipe } from '../../host/pipes';
import { defineNatives } from '../../runtime/natives';
import type { VM } from '../../runtime/vm';
import { failingWith } from '../io/failures';
import { newInts, pathAt } from '../io/values';
import { pollOnce } from '../io/waiting';
import { unixFailure } from './unix-exception';

function watcherAt(vm: VM, number: number): DirectoryWatcher {
  return vm.host.descriptors.getAs(number, DirectoryWatcher, 'EINVAL');
}

export const watchServiceNatives = failingWith(
  unixFailure,
  defineNatives('sun/nio/fs/LinuxWatchService', () => ({
    'static eventSize()I': () => WatchEventLayout.name,
    'static eventOffsets()[I': (vm) =>
      newInts(vm, [
        WatchEventLayout.watch,
        WatchEventLayout.mask,
        WatchEventLayout.cookie,
        WatchEventLayout.length,
        WatchEventLayout.name,
      ]),
    'static inotifyInit()I': (vm) => vm.host.descriptors.add(new DirectoryWatcher()),
    'static inotifyAddWatch(IJI)I': (vm, number, path, mask) => watcherAt(vm, number).add(pathAt(vm, path), mask),
    'static inotifyRmWatch(II)V': (vm, number, watch) => watcherAt(vm, number).remove(watch),
    'static configureBlocking(IZ)V'(vm, number, blocking) {
      vm.host.descriptors.get(number).blocking = blocking;
    },
    'static socketpair([I)V': (vm, numbers) =>
      vm.heap.ints(numbers).set(LocalPipe.pair().map((end) => vm.host.descriptors.add(end))),
    'static poll(II)I'(vm, ...numbers) {
      const descriptors = numbers.map((number) => vm.host.descriptors.get(number));
      return pollOnce(
        vm,
        descriptors,
        -1,
        () => descriptors.filter((descriptor) => descriptor.poll() & Ready.read).length,
      );
    },
  })),
);
