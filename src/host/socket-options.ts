/** Linux's level of an option times 256, plus its number. */
export const enum SocketOption {
  multicastTimeToLive = 0x021,
  multicastLoop = 0x022,
  reuseAddress = 0x102,
  broadcast = 0x106,
  sendBuffer = 0x107,
  receiveBuffer = 0x108,
  keepAlive = 0x109,
  linger = 0x10d,
  noDelay = 0x601,
  multicastHops6 = 0x2912,
  multicastLoop6 = 0x2913,
}

function defaultOf(option: SocketOption): number {
  switch (option) {
    case SocketOption.sendBuffer:
    case SocketOption.receiveBuffer:
      return 65536;
    case SocketOption.linger:
      return -1;
    case SocketOption.multicastTimeToLive:
    case SocketOption.multicastLoop:
    case SocketOption.multicastHops6:
    case SocketOption.multicastLoop6:
      return 1;
    default:
      return 0;
  }
}

/** Node makes a socket only when it binds or connects, and passes on few options, so they are kept here. */
export class SocketOptions {
  private readonly values = new Map<SocketOption, number>();

  constructor(private readonly changed: () => void) {}

  get(option: SocketOption): number {
    return this.values.get(option) ?? defaultOf(option);
  }

  isSet(option: SocketOption): boolean {
    return this.values.has(option);
  }

  set(option: SocketOption, value: number): void {
    this.values.set(option, value);
    this.changed();
  }
}
