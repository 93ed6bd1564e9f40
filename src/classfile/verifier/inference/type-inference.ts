/** JVMS 4.10.2: finds the types at each instruction by data flow, for files that have no stack maps. */
import type { Code } from '../../code';
import type { MethodInfo } from '../../members';
import { branchTarget, endsFlow, generalOp, isBranch, isJsr, localIndex, Op, readSwitch } from '../../opcodes';
import type { ClassContext } from '../class-context';
import { Kind } from '../types';
import { type FlowState, mergeStates, withoutNewObjects } from './flow-state';
import { MethodContext } from './method-context';
import { checkHandlers, checkInstructionBounds, checkOperands } from './static-constraints';
import { Step } from './step';

export class TypeInference {
  private readonly context: MethodContext;
  /** By bci, for the instructions that have been reached. */
  private readonly states: (FlowState | undefined)[];
  /** By bci, whether the state has changed since the instruction was last looked at. */
  private readonly changed: Uint8Array;
  /** By the bci of a `jsr`, the bci of the `ret` that returns to it. */
  private readonly returns = new Map<number, number>();
  private operandsCheckedTo = 0;
  private current = 0;

  constructor(owner: ClassContext, method: MethodInfo, code: Code) {
    this.context = new MethodContext(owner, method, code);
    checkInstructionBounds(this.context);
    const locals = owner.initialLocals(method);
    const constructed = locals[0] !== Kind.uninitializedThis;
    this.states = new Array(code.bytes.length);
    this.states[0] = { locals, stack: [], subroutines: [], constructed, mustThrow: false };
    this.changed = new Uint8Array(code.bytes.length);
    this.changed[0] = 1;
  }

  /** After a `ClassNeeded`, call it again to go on. Merging a state twice does no harm. */
  run(): void {
    const { context, changed } = this;
    for (
      ;
      this.operandsCheckedTo < changed.length;
      this.operandsCheckedTo = context.starts.next[this.operandsCheckedTo]
    ) {
      checkOperands(context, this.operandsCheckedTo);
    }
    checkHandlers(context);
    // Sweeping in the order of the code meets faults in the order that HotSpot does.
    while (this.current >= 0) {
      changed[this.current] = 0;
      this.visit(this.current);
      const later = changed.indexOf(1, this.current + 1);
      this.current = later >= 0 ? later : changed.indexOf(1);
    }
  }

  private visit(bci: number): void {
    const { context } = this;
    const { bytes } = context.code;
    const op = generalOp(bytes, bci);
    const before = this.states[bci]!;
    const step = new Step(context, bci, before);
    const crossesSubroutine = isJsr(op) || op === Op.ret;
    this.flowToHandlers(bci, crossesSubroutine ? withoutNewObjects(before) : before, step);
    const after = crossesSubroutine ? withoutNewObjects(step) : step;
    if (!endsFlow(op)) this.flowTo(context.starts.next[bci], after);
    if (isBranch(op)) this.flowTo(branchTarget(bytes, bci), after);
    if (op === Op.tableswitch || op === Op.lookupswitch) {
      const { defaultTarget, targets } = readSwitch(bytes, bci);
      for (const target of [...targets.reverse(), defaultTarget]) this.flowTo(target, after);
    } else if (op === Op.ret) {
      this.leaveSubroutine(bci, after);
    } else if (this.returns.has(bci)) {
      this.changed[this.returns.get(bci)!] = 1;
    }
  }

  private flowToHandlers(bci: number, before: FlowState, after: Step): void {
    const { owner, code } = this.context;
    for (let i = code.handlers.length - 1; i >= 0; i--) {
      const { start, end, handler, catchType } = code.handlers[i];
      if (bci < start || bci >= end) continue;
      const stack = [owner.catchTypeAt(catchType)];
      this.flowTo(handler, { ...before, stack });
      if (after.initialized === null) continue;
      // A constructor may throw before or after it has initialised the object.
      const mustThrow = after.mustThrow || after.initialized === Kind.uninitializedThis;
      this.flowTo(handler, { ...after, stack, mustThrow });
    }
  }

  private flowTo(bci: number, incoming: FlowState): void {
    if (bci === this.changed.length) throw this.context.error('Falling off the end of the code');
    const known = this.states[bci];
    const merged = known ? mergeStates(this.context, known, incoming) : incoming;
    if (merged === known) return;
    this.states[bci] = merged;
    this.changed[bci] = 1;
  }

  /** JVMS 4.10.2.5: control goes on after every `jsr` that calls the subroutine. */
  private leaveSubroutine(retBci: number, state: FlowState): void {
    const { context, returns } = this;
    const { bytes } = context.code;
    const entry = (state.locals[localIndex(bytes, retBci)] as number) - Kind.returnAddress;
    for (let call = bytes.length - 1; call >= 0; call--) {
      if (!context.starts.has(call) || !isJsr(bytes[call]) || branchTarget(bytes, call) !== entry) continue;
      const resume = context.starts.next[call];
      if (resume === bytes.length) throw context.error('Falling off the end of the code');
      if ((returns.get(call) ?? retBci) !== retBci) throw context.error('Multiple returns to single jsr');
      returns.set(call, retBci);
      const caller = this.states[call];
      if (!caller) continue;
      const depth = state.subroutines.findLastIndex((subroutine) => subroutine.entry === entry);
      if (depth < 0) throw context.error('Illegal return from subroutine');
      const { touched } = state.subroutines[depth];
      const locals = Array.from(
        { length: Math.max(caller.locals.length, state.locals.length) },
        (_, i) => ((touched >> BigInt(i)) & 1n ? state : caller).locals[i] ?? Kind.top,
      );
      this.flowTo(resume, { ...state, locals, subroutines: state.subroutines.slice(0, depth) });
    }
  }
}
