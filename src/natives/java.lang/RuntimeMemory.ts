import Long from 'long';
import { defineNatives } from '../../runtime/natives';

export const runtimeMemoryNatives = defineNatives('java/lang/Runtime', () => ({
  *'gc()V'(vm) {
    if (!vm.options.explicitGC) return;
    yield* vm.safepoint();
    vm.heap.collector.collect('full');
  },

  'maxMemory()J': ({ heap }) => Long.fromNumber(heap.collector.maxBytes),

  'totalMemory()J': ({ heap }) => Long.fromNumber(heap.collector.capacityBytes),

  'freeMemory()J': ({ heap }) => Long.fromNumber(heap.collector.capacityBytes - heap.collector.usedBytes),
}));
