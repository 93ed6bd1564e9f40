/**
 * Generates the module that holds the dispatch loop.
 *
 *   run(fp, pc, budget)                 interprets until a frame returns to `Stub.leave`
 *   resume(root, fp, pc, budget)        interprets from a frame of compiled code until `root` returns
 *   interpret(fp, budget, method)       has the signature of compiled code, and fills slot 0 of the table
 *
 * Each returns the `fp` whose first register holds the result, or zero if the runtime wants every native
 * frame gone. `budget` is what is left of the native stack. The loop calls the runtime through one import:
 *
 *   trap(trap, fp, pc)                  returns where to go on, or zero to unwind
 */
import {
  i32,
  ModuleBuilder,
  Type,
  type Callee,
  type FunctionBuilder,
  type I32,
  type Label,
  type Signature,
} from '../wasm';
import { Handlers } from './handlers';
import { HELPERS, type Helper } from './helpers';
import { CallForm, enter, enterInterpreted, INSTRUCTIONS, leave, type Instruction } from './instructions';
import { CodeWord, Frame, Global, LoopLayout, MethodWord, Stub, Trap } from './layout';
import { superinstructions } from './superinstructions';

export function intSignature(arity: number): Signature {
  return { parameters: new Array<Type>(arity).fill(Type.i32), result: Type.i32 };
}

/** A generous estimate of the native frames of `resume` and `run`. */
const LOOP_FRAME_BYTES = 600;

export interface LoopOptions {
  /** For choosing superinstructions: use none, and count each instruction's runs in the word at `counterOf(pc)`. */
  readonly counterOf?: (pc: I32) => I32;
}

export function generateLoop(options: LoopOptions = {}): Uint8Array<ArrayBuffer> {
  const module = new ModuleBuilder();
  module.importTable();
  const trap = module.importFunction('trap', intSignature(3));
  const helpers = new Map<Helper, Callee>();
  for (const helper of HELPERS) {
    if (helper.build) {
      const fn = module.addFunction(helper.name, helper);
      helper.build(fn, ...helper.parameters.map((_, index) => fn.parameter(index)));
      helpers.set(helper, fn);
    } else helpers.set(helper, module.importFunction(helper.name, helper));
  }
  const run = module.addFunction('run', intSignature(3));
  const resume = module.addFunction('resume', intSignature(4));
  const interpret = module.addFunction('interpret', intSignature(3));
  emitRun(run, { trap, helpers, compiledType: module.typeIndex(intSignature(3)) }, options);
  emitResume(resume, run);
  emitInterpret(interpret, resume);
  for (const [name, callee] of Object.entries({ run, resume, interpret })) module.export(name, callee);
  for (const [helper, callee] of helpers) if (helper.build) module.export(helper.name, callee);
  return module.encode();
}

interface Imports {
  readonly trap: Callee;
  readonly helpers: ReadonlyMap<Helper, Callee>;
  readonly compiledType: number;
}

/** Opens `count` nested blocks. The first label is the innermost, so they close in order. */
function openBlocks(fn: FunctionBuilder, count: number): Label[] {
  return Array.from({ length: count }, () => fn.openBlock()).reverse();
}

function emitRun(fn: FunctionBuilder, imports: Imports, { counterOf }: LoopOptions): void {
  const plain = INSTRUCTIONS.filter((instruction) => instruction.handler === instruction);
  const fused = superinstructions();
  const reason = fn.local(Type.i32);
  const slot = fn.local(Type.i32);

  const dispatch = fn.openLoop();
  const callRuntime = fn.openBlock();
  const traps = openBlocks(fn, Trap.count);
  const [loopSlowly, enterSlowly, callCompiled] = openBlocks(fn, 3);
  const fallbacks = openBlocks(fn, CallForm.range + 1);
  const labels = openBlocks(fn, plain.length + fused.length);
  const handlers = new Handlers(fn, { dispatch, traps, fallbacks, enterSlowly, loopSlowly }, imports.helpers);
  const { fp, pc, method } = handlers;

  if (counterOf) fn.store(counterOf(pc), i32.add(i32.load(counterOf(pc)), 1));
  const labelOf = (instruction: Instruction): Label => labels[plain.indexOf(instruction.handler)];
  const table = [
    ...INSTRUCTIONS.map(labelOf),
    ...(counterOf ? fused.map(([first]) => labelOf(first)) : labels.slice(plain.length)),
  ];
  fn.branchTable(i32.load16U(pc), table, labelOf(leave));

  for (const instruction of plain) {
    fn.close();
    if (instruction === leave) fn.return(fp);
    else if (instruction === enterInterpreted) fn.branch(traps[Trap.enter]);
    else if (instruction === enter) {
      fn.set(method, i32.load(Global.callee));
      handlers.enter();
    } else handlers.sequence([instruction]);
  }
  for (const sequence of fused) {
    fn.close();
    handlers.sequence(sequence);
  }
  fallbacks.forEach((_, form) => {
    fn.close();
    handlers.fallBack(form);
  });

  const cannotRunCompiled = i32.or(i32.eqz(slot), i32.lt(i32.load(Global.fuel), 0));
  fn.close(); // loopSlowly
  fn.store(pc, 0, LoopLayout.countdown);
  fn.set(slot, i32.load(pc, LoopLayout.compiled));
  fn.branchIf(cannotRunCompiled, traps[Trap.loop]);
  const entry = i32.and(i32.load(i32.sub(fp, Frame.headerBytes), Frame.code), ~Frame.flags);
  fn.set(method, i32.load(i32.sub(entry, CodeWord.headerBytes), CodeWord.method));
  fn.branch(callCompiled);

  fn.close(); // enterSlowly
  fn.store(method, 0, MethodWord.countdown);
  fn.store(Global.callee, method);
  fn.set(slot, i32.load(method, MethodWord.compiled));
  fn.branchIf(cannotRunCompiled, traps[Trap.enter]);

  fn.close(); // callCompiled
  fn.set(pc, i32.load(method, MethodWord.returnStub));
  fn.callIndirectInto(fp, imports.compiledType, slot, fp, fn.parameter(2), method);
  fn.branchIf(fp, dispatch);
  fn.return(0);

  traps.forEach((_, trap) => {
    fn.close();
    fn.set(reason, trap);
    fn.branch(callRuntime);
  });
  fn.close(); // callRuntime
  fn.store(Global.fp, fp);
  fn.callInto(pc, imports.trap, reason, fp, pc);
  fn.set(fp, i32.load(Global.fp));
  fn.branchIf(pc, dispatch);
  fn.return(0);
  fn.close(); // dispatch
}

function emitResume(fn: FunctionBuilder, run: Callee): void {
  const [root, fp, pc, budget] = [0, 1, 2, 3].map((index) => fn.parameter(index));
  // An interpreted caller needs its link back afterwards. A compiled one writes it only when it unwinds.
  const header = fn.let(i32.sub(root, Frame.headerBytes));
  const callerFp = fn.let(i32.load(header, Frame.callerFp));
  const returnPc = fn.let(i32.load(header, Frame.returnPc));
  fn.store(header, root, Frame.callerFp);
  fn.store(header, Stub.leave, Frame.returnPc);
  fn.if(i32.lt(budget, 0), () => fn.store(Global.fuel, -1));
  fn.callInto(fp, run, fp, pc, i32.sub(budget, LOOP_FRAME_BYTES));
  fn.store(header, callerFp, Frame.callerFp);
  fn.store(header, returnPc, Frame.returnPc);
  fn.return(fp);
}

function emitInterpret(fn: FunctionBuilder, resume: Callee): void {
  const [fp, budget, method] = [0, 1, 2].map((index) => fn.parameter(index));
  fn.store(Global.callee, method);
  fn.callInto(fp, resume, fp, fp, Stub.enter, budget);
  fn.return(fp);
}
