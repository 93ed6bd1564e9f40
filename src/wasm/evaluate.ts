import { Immediate, Type, type Expr } from './expression';

/** The value of an `i32` expression, if it is made of constants and the simpler operators. */
export function evaluate(expr: Expr): number | undefined {
  if (expr.a === null) return expr.constant;
  if (expr.type !== Type.i32 || expr.immediateKind !== Immediate.none || expr.c !== null) return undefined;
  const a = evaluate(expr.a);
  if (a === undefined) return undefined;
  if (expr.b === null) return expr.opcode === 0x45 ? Number(a === 0) : undefined;
  const b = evaluate(expr.b);
  return b === undefined ? undefined : binary(expr.opcode, a, b);
}

// prettier-ignore
function binary(opcode: number, a: number, b: number): number | undefined {
  switch (opcode) {
    case 0x46: return Number(a === b);
    case 0x47: return Number(a !== b);
    case 0x48: return Number(a < b);
    case 0x4a: return Number(a > b);
    case 0x4b: return Number(a >>> 0 > b >>> 0);
    case 0x4c: return Number(a <= b);
    case 0x4e: return Number(a >= b);
    case 0x6a: return (a + b) | 0;
    case 0x6b: return (a - b) | 0;
    case 0x6c: return Math.imul(a, b);
    case 0x71: return a & b;
    case 0x72: return a | b;
    case 0x73: return a ^ b;
    case 0x74: return a << b;
    case 0x75: return a >> b;
    case 0x76: return (a >>> b) | 0;
    default: return undefined;
  }
}
