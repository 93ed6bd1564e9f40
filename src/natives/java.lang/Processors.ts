import { processorCount } from '../../host/machine';
import { defineNatives } from '../../runtime/natives';

export const processorNatives = [
  defineNatives('java/lang/Runtime', { 'availableProcessors()I': processorCount }),
  defineNatives('java/util/concurrent/atomic/AtomicLong', { 'static VMSupportsCS8()Z': () => true }),
];
