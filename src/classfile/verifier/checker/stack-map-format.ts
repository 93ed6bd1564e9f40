/** JVMS 4.7.4. Each is the first byte of a frame, or the lowest of a range of them. */
export const enum FrameKind {
  same = 0,
  oneItem = 64,
  reserved = 128,
  oneItemExtended = 247,
  /** The three below this remove locals, and the three above add them. */
  sameExtended = 251,
  full = 255,
}

/** The tags that an index or a bci follows. The lower ones are values of `Kind`. */
export const enum TypeTag {
  object = 7,
  uninitialized = 8,
}
