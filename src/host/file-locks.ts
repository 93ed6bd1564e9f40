import type { Server } from 'node:net';
import { builtin } from './builtins';
import { readSystemFile } from './machine';
import type { OpenFile } from './open-file';

export interface LockRange {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  readonly shared: boolean;
}

function conflict(one: LockRange, other: LockRange): boolean {
  return one.start < other.end && other.start < one.end && !(one.shared && other.shared);
}

/** The locks that native programs, `java` among them, hold on a file. */
function systemLocks(file: OpenFile): LockRange[] {
  const { dev, ino } = file.status();
  const hex = (part: bigint): string => part.toString(16).padStart(2, '0');
  const device = `${hex((dev >> 8n) & 0xfffn)}:${hex((dev & 0xffn) | ((dev >> 12n) & 0xfff00n))}`;
  const line = new RegExp(`^\\d+: (?:POSIX|OFDLCK) +\\w+ +(\\w+) +\\S+ ${device}:${ino} (\\d+) (\\w+)`, 'gm');
  return [...(readSystemFile('/proc/locks') ?? '').matchAll(line)].map(([, mode, start, last]) => ({
    start: Number(start),
    end: last === 'EOF' ? Infinity : Number(last) + 1,
    shared: mode === 'READ',
  }));
}

/**
 * Locks on ranges of files. Node has no `fcntl`, so on Linux a lock is announced as the name of an
 * abstract socket, which the kernel removes when its process dies. A VM first announces and then
 * looks for rivals, so of two that race at most one wins. The library itself keeps one VM's locks apart.
 */
export class FileLocks {
  private readonly held = new Map<string, Server>();
  private readonly owner = `${process.pid}.${Math.random().toString(36).slice(2, 8)}`;

  /** Whether the lock was free and is now ours. */
  async tryLock(file: OpenFile, range: LockRange): Promise<boolean> {
    if (process.platform !== 'linux') return true;
    const server = builtin('net').createServer((socket) => socket.destroy());
    const name = `\0jvmlock/${file.identity}/${range.start}/${range.end}/${Number(range.shared)}/${this.owner}/`;
    await new Promise<void>((resolve, reject) => server.on('error', reject).listen(name, resolve).unref());
    if ([...this.announcedByOthers(file), ...systemLocks(file)].some((other) => conflict(range, other))) {
      server.close();
      return false;
    }
    this.held.set(`${file.identity}/${range.start}/${range.end}`, server);
    return true;
  }

  unlock(file: OpenFile, start: number, end: number): void {
    const key = `${file.identity}/${start}/${end}`;
    this.held.get(key)?.close();
    this.held.delete(key);
  }

  unlockAll(): void {
    this.held.forEach((server) => server.close());
    this.held.clear();
  }

  private announcedByOthers(file: OpenFile): LockRange[] {
    const name = new RegExp(`@jvmlock/${file.identity}/([^/]+)/([^/]+)/(\\d)/([^/]+)/`, 'g');
    return [...(readSystemFile('/proc/net/unix') ?? '').matchAll(name)]
      .filter((match) => match[4] !== this.owner)
      .map(([, start, end, shared]) => ({ start: Number(start), end: Number(end), shared: shared === '1' }));
  }
}
