import { defineNatives } from '../../runtime/natives';

export const shutdownNatives = defineNatives('java/lang/Shutdown', () => ({
  // It only tells Flight Recorder.
  'static beforeHalt()V'() {},
  'static halt0(I)V': (vm, status) => vm.lifecycle.halt(status),
}));
