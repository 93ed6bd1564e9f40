import { Type, type Expr, type FunctionBuilder, type Local } from '../wasm';

/**
 * Locals that last for one instruction. They are reused because V8's baseline compiler does work for
 * every local of a function at every branch.
 */
export class Temporaries {
  private readonly pools: Local[][] = [[], [], [], []];
  private readonly taken = [0, 0, 0, 0];

  constructor(private readonly fn: FunctionBuilder) {}

  take<T extends Type>(type: T): Local<T> {
    const pool = Type.i32 - type;
    return (this.pools[pool][this.taken[pool]++] ??= this.fn.local(type)) as Local<T>;
  }

  hold<T extends Type>(value: Expr<T>): Local<T> {
    const local = this.take(value.type);
    this.fn.set(local, value);
    return local;
  }

  releaseAll(): void {
    this.taken.fill(0);
  }
}
