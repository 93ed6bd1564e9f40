import Long from 'long';
import { type Address, MEMORY_BYTES, type Ref } from './layout';

const WASM_PAGE_BYTES = 65536;
/** Never touched, so never resident. */
const BALLAST_BYTES = 40 * 2 ** 20;

/**
 * The VM's one flat memory. It never grows, so the views stay valid. The accessors take aligned byte
 * addresses; `view` serves for unaligned ones.
 */
export class Memory {
  readonly wasm: WebAssembly.Memory;
  readonly u8: Uint8Array;
  readonly i8: Int8Array;
  readonly u16: Uint16Array;
  readonly i16: Int16Array;
  readonly i32: Int32Array;
  readonly f32: Float32Array;
  readonly f64: Float64Array;
  readonly view: DataView;

  private readonly ballast: ArrayBuffer[] = [];

  constructor() {
    const pages = MEMORY_BYTES / WASM_PAGE_BYTES;
    // No other thread sees it. But V8 takes an unshared memory for 2 GiB in use, and answers with a full collection.
    this.wasm = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    const buffer = this.wasm.buffer;
    this.u8 = new Uint8Array(buffer);
    this.i8 = new Int8Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.view = new DataView(buffer);
  }

  /** For a process that may create many VMs. V8 does not count shared memory, so it would be in no hurry to free it. */
  addBallast(): void {
    this.ballast.push(new ArrayBuffer(BALLAST_BYTES));
  }

  boolean(address: Address): boolean {
    return this.u8[address] !== 0;
  }

  setBoolean(address: Address, value: boolean): void {
    this.u8[address] = value ? 1 : 0;
  }

  byte(address: Address): number {
    return this.i8[address];
  }

  setByte(address: Address, value: number): void {
    this.i8[address] = value;
  }

  char(address: Address): number {
    return this.u16[address >> 1];
  }

  short(address: Address): number {
    return this.i16[address >> 1];
  }

  /** Stores a short or a char. */
  setShort(address: Address, value: number): void {
    this.i16[address >> 1] = value;
  }

  int(address: Address): number {
    return this.i32[address >> 2];
  }

  setInt(address: Address, value: number): void {
    this.i32[address >> 2] = value;
  }

  /** To store a reference in an object, use `Heap.setRef`, which has the write barrier. */
  ref(address: Address): Ref {
    return this.i32[address >> 2] as Ref;
  }

  float(address: Address): number {
    return this.f32[address >> 2];
  }

  setFloat(address: Address, value: number): void {
    this.f32[address >> 2] = value;
  }

  // Frame slots are four bytes, so longs and doubles may be aligned to four only.

  long(address: Address): Long {
    return new Long(this.i32[address >> 2], this.i32[(address >> 2) + 1]);
  }

  setLong(address: Address, value: Long): void {
    this.i32[address >> 2] = value.low;
    this.i32[(address >> 2) + 1] = value.high;
  }

  double(address: Address): number {
    return this.view.getFloat64(address, true);
  }

  setDouble(address: Address, value: number): void {
    this.view.setFloat64(address, value, true);
  }

  /** A view, not a copy. */
  bytes(address: Address, length: number): Uint8Array {
    return this.u8.subarray(address, address + length);
  }

  /** The ranges may overlap. */
  copy(to: Address, from: Address, length: number): void {
    this.u8.copyWithin(to, from, from + length);
  }

  fill(address: Address, length: number, byte: number): void {
    // V8 fills shared memory one element at a time.
    if (byte === 0 && ((address | length) & 7) === 0) this.f64.fill(0, address >> 3, (address >> 3) + (length >> 3));
    else this.u8.fill(byte, address, address + length);
  }
}
