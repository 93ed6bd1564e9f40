import { ModuleBuilder } from '../../wasm';
import type { Address, Ref } from '../layout';
import type { Memory } from '../memory';
import { defineCompact, defineForward, defineMark, definePlan } from './mark-compact';
import { defineScanCards, defineScavenge } from './scavenge';

/** The collector's inner loops. Each is described where it is defined. */
export interface Kernels {
  scavenge(): void;
  scanCards(start: Address, end: Address): Address;
  mark(): void;
  plan(start: Address, end: Address, destination: Address): Address;
  forward(ref: Ref): Ref;
  compact(start: Address, end: Address): Address;
}

export function instantiateKernels(memory: Memory): Kernels {
  const module = new ModuleBuilder();
  for (const define of [defineScavenge, defineScanCards, defineMark, definePlan, defineForward, defineCompact]) {
    define(module);
  }
  const instance = new WebAssembly.Instance(new WebAssembly.Module(module.encode()), { vm: { memory: memory.wasm } });
  return instance.exports as unknown as Kernels;
}
