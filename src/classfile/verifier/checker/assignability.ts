import { classNameOf } from '../../descriptors';
import { type ClassContext, isInterface, isInterfaceOfArrays, isSubclass } from '../class-context';
import { isArray, Kind, OBJECT, type Type } from '../types';

/**
 * JVMS 4.10.1.2. This is where the type checker loads classes: the target, unless the names alone
 * settle the matter, and then the source, unless the target is an interface.
 */
export function isAssignable(context: ClassContext, from: Type, to: Type): boolean {
  if (from === to || to === Kind.top) return true;
  if (typeof to !== 'string') return false;
  if (typeof from !== 'string') return from === Kind.null;
  if (to === OBJECT) return true;
  if (isArray(to)) return isArray(from) && isElementAssignable(context, from.slice(1), to.slice(1));
  const target = context.get(to);
  // Any class passes for an interface. `invokeinterface` checks its receiver when it runs.
  if (isInterface(target)) return !isArray(from) || isInterfaceOfArrays(to);
  return !isArray(from) && isSubclass(context.get(from), target);
}

function isElementAssignable(context: ClassContext, from: string, to: string): boolean {
  return from.length > 1 && to.length > 1 && isAssignable(context, classNameOf(from), classNameOf(to));
}

/** For the receiver of a protected member. Here a plain `Object` does not pass for an interface. */
export function isOwnInstance(context: ClassContext, receiver: Type): boolean {
  return receiver !== OBJECT && isAssignable(context, receiver, context.name);
}
