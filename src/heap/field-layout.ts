import { isReferenceType } from '../classfile/descriptors';

/** What the layout needs to know of a field. Injected fields are listed like the others. */
export interface FieldShape {
  readonly name: string;
  readonly descriptor: string;
  readonly isStatic: boolean;
}

export interface FieldLayout {
  /** Parallel to the fields. */
  readonly offsets: number[];
  /** The offsets of the instance fields that hold references. */
  readonly references: number[];
  readonly instanceEnd: number;
  /** The static references come first among the statics, and end here. */
  readonly staticReferencesEnd: number;
  readonly staticsEnd: number;
}

/** log2 of the bytes in a field or element of this type. */
export function sizeShift(descriptor: string): number {
  switch (descriptor[0]) {
    case 'B':
    case 'Z':
      return 0;
    case 'C':
    case 'S':
      return 1;
    case 'J':
    case 'D':
      return 3;
    default:
      return 2;
  }
}

/** Places naturally aligned values, and fills the gaps that alignment leaves with later, smaller ones. */
class Packer {
  /** By size shift, an unused and aligned place of that size, or 0. */
  private readonly gaps = [0, 0, 0, 0];

  constructor(public end: number) {}

  place(shift: number): number {
    const gaps = this.gaps;
    for (let larger = shift; larger < 3; larger++) {
      const gap = gaps[larger];
      if (gap === 0) continue;
      gaps[larger] = 0;
      for (let rest = shift; rest < larger; rest++) gaps[rest] = gap + (1 << rest);
      return gap;
    }
    for (let smaller = 0; smaller < shift; smaller++) {
      if ((this.end & (1 << smaller)) === 0) continue;
      gaps[smaller] = this.end;
      this.end += 1 << smaller;
    }
    this.end += 1 << shift;
    return this.end - (1 << shift);
  }
}

export function layOutFields(fields: readonly FieldShape[], instanceStart: number, staticsStart: number): FieldLayout {
  const offsets: number[] = [];
  const references: number[] = [];
  const instance = new Packer(instanceStart);
  const statics = new Packer(staticsStart);
  for (let i = 0; i < fields.length; i++) {
    offsets.push(fields[i].isStatic && isReferenceType(fields[i].descriptor) ? statics.place(2) : 0);
  }
  const staticReferencesEnd = statics.end;
  for (let i = 0; i < fields.length; i++) {
    if (offsets[i] !== 0) continue;
    const { descriptor, isStatic } = fields[i];
    offsets[i] = (isStatic ? statics : instance).place(sizeShift(descriptor));
    if (isReferenceType(descriptor)) references.push(offsets[i]);
  }
  return { offsets, references, instanceEnd: instance.end, staticReferencesEnd, staticsEnd: statics.end };
}
