import type Long from 'long';
import type { Ref } from '../heap/layout';
import type { VM } from './vm';

/**
 * An instance field of a class of the boot loader, to declare at the top of a file:
 *
 *   const descriptor = new IntField('java/io/FileDescriptor', 'fd');
 *   descriptor.get(vm, self)
 *
 * For a static field, pass the class's `ref` as the object.
 */
class LibraryField {
  constructor(
    private readonly className: string,
    private readonly name: string,
  ) {}

  offset(vm: VM): number {
    let offset = vm.fieldOffsets.get(this);
    if (offset === undefined) vm.fieldOffsets.set(this, (offset = vm.classes.offsetOf(this.className, this.name)));
    return offset;
  }
}

export class RefField extends LibraryField {
  get(vm: VM, object: Ref): Ref {
    return vm.heap.getRef(object, this.offset(vm));
  }

  set(vm: VM, object: Ref, value: Ref): void {
    vm.heap.setRef(object, this.offset(vm), value);
  }
}

export class IntField extends LibraryField {
  get(vm: VM, object: Ref): number {
    return vm.memory.int(object + this.offset(vm));
  }

  set(vm: VM, object: Ref, value: number): void {
    vm.memory.setInt(object + this.offset(vm), value);
  }
}

export class LongField extends LibraryField {
  get(vm: VM, object: Ref): Long {
    return vm.memory.long(object + this.offset(vm));
  }

  set(vm: VM, object: Ref, value: Long): void {
    vm.memory.setLong(object + this.offset(vm), value);
  }
}

export class BooleanField extends LibraryField {
  get(vm: VM, object: Ref): boolean {
    return vm.memory.boolean(object + this.offset(vm));
  }

  set(vm: VM, object: Ref, value: boolean): void {
    vm.memory.setBoolean(object + this.offset(vm), value);
  }
}
