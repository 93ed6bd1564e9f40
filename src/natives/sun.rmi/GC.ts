import Long from 'long';
import { defineNatives } from '../../runtime/natives';

export const remoteCollectionNatives = defineNatives('sun/rmi/transport/GC', () => ({
  // RMI wants a full collection every hour. The process's age bounds the time since the last, so it asks for one each time.
  'static maxObjectInspectionAge()J': (vm) => Long.fromNumber(Math.floor(vm.host.monotonicMillis())),
}));
