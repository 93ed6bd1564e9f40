import type { Address } from '../heap/layout';
import { sourceMethodName } from '../classfile/descriptors';
import { codeOfFrame } from './frames';
import type { JavaThread } from './thread';
import type { VM } from './vm';

const ROWS = 30;

/** `--profile`: charges the time of each slice to the method that was running when it ended. */
export class Profiler {
  private readonly millis = new Map<string, number>();
  private sliceStart = 0;

  constructor(private readonly vm: VM) {
    vm.lifecycle.stopListeners.push(() => vm.host.writeError(this.report()));
  }

  startSlice(now: number): void {
    this.sliceStart = now;
  }

  endSlice(thread: JavaThread): void {
    const { vm } = this;
    const entry: Address = codeOfFrame(vm.memory, thread.fp);
    if (entry === 0) return;
    const { owner, name, descriptor } = vm.classes.methodAt(vm.interpreter.code(entry).method);
    const key = sourceMethodName(owner.name, name, descriptor).replace(/^\S+ /, '');
    this.millis.set(key, (this.millis.get(key) ?? 0) + vm.host.monotonicMillis() - this.sliceStart);
  }

  private report(): string {
    const rows = [...this.millis].sort(([, a], [, b]) => b - a);
    const total = rows.reduce((sum, [, millis]) => sum + millis, 0);
    const { minorCounts, fullCounts } = this.vm.heap.collector;
    const row = ([name, millis]: [string, number]): string =>
      `${((100 * millis) / total).toFixed(1).padStart(6)}% ${millis.toFixed(0).padStart(7)} ms  ${name}\n`;
    return (
      `Profile: ${total.toFixed(0)} ms in Java methods and in the VM's work for them\n` +
      rows.slice(0, ROWS).map(row).join('') +
      `Collections: ${minorCounts.count} minor in ${minorCounts.milliseconds} ms, ` +
      `${fullCounts.count} full in ${fullCounts.milliseconds} ms\n`
    );
  }
}
