import { Kind } from '../kinds';
import { define, IMMEDIATE, perKind, REGISTER } from './define';

/** result = a */
export const move = perKind('move', (name, kind, twin) => define(name, kind, [REGISTER[kind]], (_, a) => a, { twin }));

/** result = the immediate. A reference is null or a class. */
export const constant = perKind('const', (name, kind, twin) =>
  define(name, kind, [IMMEDIATE[kind]], (_, value) => value, { twin }),
);

/** Also stands at the head of an exception handler, where it names the register that receives the exception. */
export const nullConstant = constant[Kind.ref];
