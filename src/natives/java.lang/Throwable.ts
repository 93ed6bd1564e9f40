import type { Ref } from '../../heap/layout';
import type { Task } from '../../loader/task';
import { fillInBacktrace } from '../../runtime/backtrace';
import { defineNatives } from '../../runtime/natives';
import { UNWIND } from '../../runtime/suspensions';
import type { VM } from '../../runtime/vm';

export const throwableNatives = defineNatives('java/lang/Throwable', () => ({
  *'fillInStackTrace(I)Ljava/lang/Throwable;'(vm: VM, self: Ref): Task<Ref> {
    yield UNWIND;
    fillInBacktrace(vm, self);
    return self;
  },
}));
