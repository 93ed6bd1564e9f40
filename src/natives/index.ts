import type { NativeClass } from '../runtime/natives';
import { objectNatives } from './java.lang/Object';
import { threadNatives } from './java.lang/Thread';

/** Every method of the class library that is written in TypeScript. */
export const NATIVES: readonly NativeClass[] = [objectNatives, threadNatives];
