import type { Address } from '../heap/layout';
import type { RegisterCode } from '../interp/code';
import { LoopLayout, MethodWord, SMALL_FRAME_BYTES } from '../interp/layout';
import type { VM } from './vm';

const PERIOD = 1000;

export class Tiers {
  constructor(private readonly vm: VM) {}

  countCalls(method: Address): void {
    const { i32 } = this.vm.memory;
    if (i32[(method + MethodWord.frameBytes) >> 2] <= SMALL_FRAME_BYTES)
      i32[(method + MethodWord.countdown) >> 2] = PERIOD;
  }

  countIterations(_code: RegisterCode, pc: Address): void {
    this.vm.memory.view.setInt32(pc + LoopLayout.countdown, PERIOD, true);
  }

  recompile(): void {}
}
