/** Reads, checks and verifies class files. Nothing here needs a VM or Node. */
export { Access } from './access-flags';
export type { BootstrapMethod, ClassFile, EnclosingMethod } from './class-file';
export type { Code, ExceptionHandler, LocalVariable } from './code';
export type { ConstantPool, DynamicRef, MemberRef, MethodHandleRef, NameAndType } from './constant-pool';
export { ReferenceKind, Tag } from './constant-pool';
export { type MethodDescriptor, parseMethodDescriptor, sourceTypeName } from './descriptors';
export { ClassFileError, type RejectionKind } from './errors';
export { type FormatOptions, parseCheckedClassFile as parseClassFile } from './format-check';
export type { InnerClass } from './inner-classes';
export { annotationTypes, type Declaration, type FieldInfo, type MethodInfo, type MethodParameter } from './members';
export { mnemonics } from './mnemonics';
export { instructionLength, Op } from './opcodes';
export type { ClassView, Hierarchy } from './verifier/hierarchy';
export { verifyClass } from './verifier/verify-class';
