/** JVMS 4.10.2.2: how the types that reach one instruction combine. Interfaces count as `Object` throughout. */
import { arrayDimensions, classNameOf, descriptorOf } from '../../descriptors';
import { type ClassContext, isInterface, isInterfaceOfArrays, isSubclass } from '../class-context';
import { isArray, isObject, Kind, OBJECT, type Type } from '../types';

export function isAssignable(context: ClassContext, value: Type, target: Type): boolean {
  return value === target || combine(context, value, target, true) === target;
}

/** The most specific type that covers both, or `Kind.top`. */
export function commonType(context: ClassContext, value: Type, target: Type): Type {
  return combine(context, value, target, false);
}

/** When `assigning`, all that matters is whether the result is `target`, and any object passes for an interface. */
function combine(context: ClassContext, value: Type, target: Type, assigning: boolean): Type {
  if (value === target) return value;
  if (!isObject(value) || !isObject(target)) return Kind.top;
  if (typeof value !== 'string') return target;
  return typeof target !== 'string' ? value : combineObjects(context, value, target, assigning);
}

function combineObjects(context: ClassContext, value: string, target: string, assigning: boolean): string {
  if (value === target || target === OBJECT) return target;
  if (value === OBJECT) return assigning && !isArray(target) && isInterface(context.get(target)) ? target : OBJECT;
  if (isArray(value) || isArray(target)) return combineArrays(context, value, target, assigning);
  const targetClass = context.get(target);
  if (isInterface(targetClass)) return assigning ? target : OBJECT;
  const valueClass = context.get(value);
  if (isSubclass(valueClass, targetClass)) return target;
  if (assigning) return OBJECT;
  let common = valueClass;
  while (common.superclass && !isSubclass(targetClass, common)) common = common.superclass;
  return common === valueClass && !isInterface(valueClass) ? value : context.typeFor(common);
}

interface ArrayOfObjects {
  readonly dimensions: number;
  readonly element: string;
}

/** An array of primitives counts as an `Object`. A class is an array of no dimensions. */
function asArrayOfObjects(type: string): ArrayOfObjects {
  const dimensions = arrayDimensions(type);
  if (dimensions === 0) return { dimensions, element: type };
  const element = type.slice(dimensions);
  return element.length === 1
    ? { dimensions: dimensions - 1, element: OBJECT }
    : { dimensions, element: classNameOf(element) };
}

function arrayOf(dimensions: number, element: string): string {
  return dimensions === 0 ? element : '['.repeat(dimensions) + descriptorOf(element);
}

function combineArrays(context: ClassContext, value: string, target: string, assigning: boolean): string {
  if (isInterfaceOfArrays(target)) return target;
  if (isInterfaceOfArrays(value)) return value;
  const a = asArrayOfObjects(value);
  const b = asArrayOfObjects(target);
  if (a.dimensions === b.dimensions) {
    return arrayOf(a.dimensions, combineObjects(context, a.element, b.element, assigning));
  }
  const { dimensions, element } = a.dimensions < b.dimensions ? a : b;
  return arrayOf(dimensions, isInterfaceOfArrays(element) ? element : OBJECT);
}
