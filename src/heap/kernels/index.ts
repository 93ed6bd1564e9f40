import { i32, ModuleBuilder } from '../../wasm';
import type { Address, Ref } from '../layout';
import type { Memory } from '../memory';
import { defineCompact, defineForward, defineMark, definePlan } from './mark-compact';
import { kernel } from './parts';
import { defineScanCards, defineScavenge } from './scavenge';

/** The collector's inner loops. Each is described where it is defined. */
export interface Kernels {
  zero(start: Address, end: Address): void;
  scavenge(): void;
  scanCards(start: Address, end: Address): Address;
  mark(): void;
  plan(start: Address, end: Address, destination: Address): Address;
  forward(ref: Ref): Ref;
  compact(start: Address, end: Address): Address;
}

function defineZero(module: ModuleBuilder): void {
  const f = kernel(module, 'zero', 2);
  f.fill(f.parameter(0), 0, i32.sub(f.parameter(1), f.parameter(0)));
  f.return(0);
}

export function instantiateKernels(memory: Memory): Kernels {
  const module = new ModuleBuilder();
  for (const define of [
    defineZero,
    defineScavenge,
    defineScanCards,
    defineMark,
    definePlan,
    defineForward,
    defineCompact,
  ]) {
    define(module);
  }
  const instance = new WebAssembly.Instance(new WebAssembly.Module(module.encode()), { vm: { memory: memory.wasm } });
  return instance.exports as unknown as Kernels;
}
