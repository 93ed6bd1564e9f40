/** JVMS 5.4.5 and 5.4.6: overriding, and which method a call runs. Nothing here runs Java code. */
import { Access } from '../classfile/access-flags';
import { isSamePackage } from './access';
import { kindOf, methodName, signature } from './descriptions';
import { javaException, type RaisedException } from './java-exception';
import { maximallySpecific, superinterfaceMethods } from './lookup';
import { memberKey } from './member-index';
import type { Method } from './members';
import { incompatibleChange } from './resolution';
import type { RuntimeClass } from './runtime-class';

/** JVMS 5.4.5, for two methods of the same name and descriptor, where the owner of `method` is below the other's. */
export function canOverride(method: Method, overridden: Method): boolean {
  if (method.isPrivate || method.isStatic || overridden.isPrivate) return false;
  if (overridden.accessFlags & (Access.public | Access.protected) || isSamePackage(method.owner, overridden.owner))
    return true;
  // A package-private method can also be overridden from another package, by way of a method in between.
  for (let between = method.owner.superclass; between && between !== overridden.owner; between = between.superclass) {
    const middle = between.findMethod(method.name, method.descriptor);
    if (middle && canOverride(middle, overridden) && canOverride(method, middle)) return true;
  }
  return false;
}

/** JVMS 5.4.6, for `invokevirtual` and `invokeinterface`. The result is never abstract. */
export function selectMethod(receiver: RuntimeClass, resolved: Method): Method {
  if (resolved.owner.isInterface) checkImplements(receiver, resolved.owner);
  // Step 1.
  if (resolved.isPrivate) return resolved;
  // Step 2.
  const selected = lookUpOverrider(receiver, resolved);
  if (!selected) return selectDefault(receiver, resolved);
  if (resolved.owner.isInterface && !(selected.accessFlags & Access.public)) {
    throw javaException('java/lang/IllegalAccessError', `'${methodName(selected, receiver)}'`);
  }
  if (selected.isAbstract) throw abstractMethod(receiver, resolved, selected);
  return selected;
}

/** What `selectMethod` would choose, or undefined where it has no one method to choose. It throws nothing. */
export function lookUpSelected(receiver: RuntimeClass, resolved: Method): Method | undefined {
  if (resolved.isPrivate) return resolved;
  const overrider = lookUpOverrider(receiver, resolved);
  if (overrider) return overrider;
  const defaults = inheritedMethods(receiver, resolved).filter((method) => !method.isAbstract);
  return defaults.length === 1 ? defaults[0] : undefined;
}

/** JVMS 6.5 `invokespecial`. `start` is the class that the search starts in. */
export function selectSpecial(start: RuntimeClass, resolved: Method): Method {
  const { name, descriptor } = resolved;
  if (resolved.owner === start) return resolved;
  for (let cls: RuntimeClass | null = start; cls; cls = cls.superclass) {
    const method = cls.findMethod(name, descriptor);
    const isHiddenInObject = start.isInterface && cls !== start && method && !(method.accessFlags & Access.public);
    if (method && !method.isStatic && !isHiddenInObject) return method;
  }
  const defaults = inheritedMethods(start, resolved).filter((method) => !method.isAbstract);
  return defaults.length > 0 ? selectDefault(start, resolved) : resolved;
}

/** The receiver of an `invokeinterface` must implement the interface that the instruction names. */
export function checkImplements(receiver: RuntimeClass, named: RuntimeClass): void {
  if (receiver.isSubtypeOf(named)) return;
  const message = `Class ${receiver.externalName} does not implement the requested interface ${named.externalName}`;
  throw incompatibleChange(receiver, named, message);
}

/** The verifier takes any object for an interface, so an `invokespecial` in one has to check its receiver. */
export function checkSpecialReceiver(receiver: RuntimeClass, current: RuntimeClass): void {
  if (receiver.isSubtypeOf(current)) return;
  const message = `Receiver class ${receiver.externalName} must be the current class or a subtype of interface ${current.externalName}`;
  throw javaException('java/lang/IllegalAccessError', message);
}

function lookUpOverrider(receiver: RuntimeClass, resolved: Method): Method | undefined {
  const { name, descriptor, owner } = resolved;
  const key = memberKey(name, descriptor);
  for (let cls: RuntimeClass | null = receiver; cls; cls = cls.superclass) {
    if (cls === owner) return resolved;
    const method = cls.findMethod(name, descriptor, key);
    if (method && canOverride(method, resolved)) return method;
  }
  return undefined;
}

function inheritedMethods(cls: RuntimeClass, { name, descriptor }: Method): Method[] {
  return maximallySpecific(superinterfaceMethods(cls, name, descriptor));
}

/** Step 3: exactly one of the maximally specific methods of the superinterfaces must not be abstract. */
function selectDefault(receiver: RuntimeClass, resolved: Method): Method {
  const inherited = inheritedMethods(receiver, resolved);
  const defaults = inherited.filter((method) => !method.isAbstract);
  if (defaults.length === 1) return defaults[0];
  if (defaults.length === 0) throw abstractMethod(receiver, resolved, resolved);
  const names = inherited.map((method) => `${method.owner.name}.${method.name}`);
  throw incompatibleChange(null, receiver, `Conflicting default methods: ${names.join(' ')}`);
}

function abstractMethod(receiver: RuntimeClass, resolved: Method, selected: Method): RaisedException {
  const { owner } = resolved;
  const modifier = (method: Method): string => (method.isAbstract ? 'abstract ' : '');
  const message =
    `Receiver class ${receiver.externalName} does not define or inherit an implementation of the resolved method ` +
    `'${modifier(resolved)}${signature(resolved.name, resolved.descriptor)}' of ${kindOf(owner)} ${owner.externalName}.` +
    (selected === resolved ? '' : ` Selected method is '${modifier(selected)}${methodName(selected)}'.`);
  return receiver.classes.fail('AbstractMethodError', message, { kind: 'abstractMethod', receiver, resolved });
}
