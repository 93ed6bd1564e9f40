import { fs } from './builtins';
import { attempt } from './files';

const MAX_ENTRIES = 64;
const MAX_BYTES = 128 * 2 ** 20;
/** A work folder this old belongs to a process that was killed. */
const ABANDONED_MILLIS = 120_000;
const WORK_SUFFIX = '.work';
const WRITABLE_BY_OTHERS = 0o022;

/** Fills `into` from `position`. False if the file ends first. */
export type ReadAt = (into: Uint8Array, position: number) => boolean;

/** `mini-jvm` in the user's cache folder, if there is such a place. */
export function findCacheFolder(): CacheFolder | undefined {
  const { XDG_CACHE_HOME: chosen, HOME: home } = process.env;
  if (chosen?.startsWith('/')) return new CacheFolder(`${chosen}/mini-jvm`);
  if (!home?.startsWith('/')) return undefined;
  return new CacheFolder(`${home}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}/mini-jvm`);
}

/** Files that save time and may vanish at any moment. No failure of the file system is an error here. */
export class CacheFolder {
  constructor(private readonly path: string) {}

  /** Undefined if there is no such file. The files hold code, so one that someone else could have written is none. */
  read<T>(name: string, use: (readAt: ReadAt, size: number) => T | undefined): T | undefined {
    const file = attempt(() => fs.openSync(`${this.path}/${name}`, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK));
    if (file === undefined) return undefined;
    try {
      const status = fs.fstatSync(file);
      if (!isPrivate(status)) return undefined;
      return use(
        (into, position) => attempt(() => fs.readSync(file, into, 0, into.length, position)) === into.length,
        status.size,
      );
    } finally {
      fs.closeSync(file);
    }
  }

  /**
   * Takes the right to make an entry, and returns it with an empty folder to work in. Undefined if another
   * process is at it, or the cache is not writable.
   */
  claim(name: string): Claim | undefined {
    const folder = `${this.path}/${name}${WORK_SUFFIX}`;
    const isClaimed = attempt(() => {
      fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
      if (!isPrivate(fs.statSync(this.path))) return false;
      const other = fs.statSync(folder, { throwIfNoEntry: false });
      if (other && Math.abs(Date.now() - other.mtimeMs) > ABANDONED_MILLIS) remove(folder);
      fs.mkdirSync(folder, { mode: 0o700 });
      return true;
    });
    if (!isClaimed) return undefined;
    return {
      folder,
      publish: (parts) => this.publish(name, `${folder}/draft`, parts),
      release: () => remove(folder),
    };
  }

  private publish(name: string, draft: string, parts: readonly Uint8Array[]): void {
    attempt(() => {
      for (const part of parts) fs.appendFileSync(draft, part, { mode: 0o600 });
      fs.renameSync(draft, `${this.path}/${name}`);
      this.evict();
    });
  }

  /** Drops the entries that were used longest ago. */
  private evict(): void {
    const entries = fs.readdirSync(this.path).flatMap((name) => {
      const status = fs.lstatSync(`${this.path}/${name}`, { throwIfNoEntry: false });
      return status ? [{ name, size: status.size, used: Math.max(status.atimeMs, status.mtimeMs) }] : [];
    });
    let bytes = 0;
    for (const [rank, { name, size, used }] of entries.sort((a, b) => b.used - a.used).entries()) {
      bytes += size;
      const isUnwanted = name.endsWith(WORK_SUFFIX)
        ? Date.now() - used > ABANDONED_MILLIS
        : rank >= MAX_ENTRIES || bytes > MAX_BYTES;
      if (isUnwanted) remove(`${this.path}/${name}`);
    }
  }
}

export interface Claim {
  readonly folder: string;
  /** Writes the entry, which readers see whole or not at all. */
  publish(parts: readonly Uint8Array[]): void;
  release(): void;
}

function isPrivate({ uid, mode }: { uid: number; mode: number }): boolean {
  return uid === process.geteuid?.() && (mode & WRITABLE_BY_OTHERS) === 0;
}

function remove(path: string): void {
  attempt(() => fs.rmSync(path, { recursive: true, force: true }));
}
