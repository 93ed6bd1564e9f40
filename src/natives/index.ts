import type { NativeClass } from '../runtime/natives';
import { phantomReferenceNatives, referenceNatives } from './java.lang.ref/Reference';
import { arrayCopyNatives } from './java.lang/ArrayCopy';
import { throwableNatives } from './java.lang/Throwable';
import { parkNatives } from './jdk.internal.misc/UnsafePark';
import { objectNatives } from './java.lang/Object';
import { runtimeMemoryNatives } from './java.lang/RuntimeMemory';
import { threadNatives } from './java.lang/Thread';
import { classForNameNatives, classLoaderNatives } from './java.lang/ClassLoader';
import { moduleNatives } from './java.lang/Module';
import { imageReaderNatives, nativeImageBufferNatives } from './jdk.internal.jimage/BasicImageReader';
import { bootLoaderNatives } from './jdk.internal.loader/BootLoader';
import { nativeLibrariesNatives } from './jdk.internal.loader/NativeLibraries';
import { platformNatives } from './platform';
import { LANGUAGE_NATIVES } from './language';

/** Every method of the class library that is written in TypeScript. */
export const NATIVES: readonly NativeClass[] = [
  objectNatives,
  threadNatives,
  throwableNatives,
  arrayCopyNatives,
  parkNatives,
  runtimeMemoryNatives,
  referenceNatives,
  phantomReferenceNatives,
  classLoaderNatives,
  classForNameNatives,
  moduleNatives,
  bootLoaderNatives,
  nativeLibrariesNatives,
  nativeImageBufferNatives,
  imageReaderNatives,
  ...platformNatives,
  ...LANGUAGE_NATIVES,
];
