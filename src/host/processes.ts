import { builtin, fs, paths } from './builtins';
import { type Descriptor, WOULD_BLOCK } from './descriptor';
import { errorCode, systemError } from './errors';
import { attempt } from './files';
import { runTool } from './file-system';
import type { Host } from './host';
import { SystemPipe } from './pipes';

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  /** What the child inherits as input, output and error. It gets a new pipe where this is undefined. */
  readonly streams: readonly (Descriptor | undefined)[];
  readonly mergesErrors: boolean;
}

export interface Child {
  readonly pid: number;
  /** Our end of each new pipe. */
  readonly pipes: readonly (Descriptor | undefined)[];
  /** The exit code, or 128 plus the signal's number. */
  readonly exit: Promise<number>;
}

/**
 * Pairs of reading and writing ends. Node's own "pipes" are sockets, which a script cannot reopen
 * as `/dev/stderr` and two of a child's streams cannot share, so these are named pipes without their names.
 */
function makePipes(count: number): [number, number][] {
  if (count === 0) return [];
  const directory = fs.mkdtempSync(paths.join(builtin('os').tmpdir(), 'mini-jvm-'));
  try {
    const names = Array.from({ length: count }, (_, index) => `${directory}/${index}`);
    runTool('mkfifo', names);
    const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
    return names.map((name) => [fs.openSync(name, O_RDONLY | O_NONBLOCK), fs.openSync(name, O_WRONLY)]);
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}

/** `java` searches its own PATH, where Node would search the child's. */
function findProgram(program: string, searchPath: string, cwd: string): string {
  if (program.includes('/')) return program;
  let failure = 'ENOENT';
  for (const directory of program === '' ? [] : searchPath.split(':')) {
    const candidate = paths.resolve(cwd, directory, program);
    try {
      fs.accessSync(candidate, fs.constants.X_OK);
      if (fs.statSync(candidate).isFile()) return candidate;
      failure = 'EACCES';
    } catch (thrown) {
      if (errorCode(thrown) === 'EACCES') failure = 'EACCES';
    }
  }
  throw systemError(failure);
}

/** Copies until either side ends, for a child that inherits a stream which the embedding program supplies. */
async function pump(from: Descriptor, to: Descriptor): Promise<void> {
  const retry = async (descriptor: Descriptor, call: () => number): Promise<number> => {
    for (;;) {
      const count = from.closed || to.closed ? 0 : (attempt(call) ?? 0);
      if (count !== WOULD_BLOCK) return count;
      await new Promise<void>((resolve) => {
        const unwatch = descriptor.watch(() => resolve(unwatch()));
      });
    }
  };
  const buffer = new Uint8Array(8192);
  for (let size; (size = await retry(from, () => from.read(buffer))) > 0;) {
    for (let done = 0, count; done < size; done += count) {
      count = await retry(to, () => to.write(buffer.subarray(done, size)));
      if (count === 0) return;
    }
  }
}

export async function spawn(host: Host, launch: Launch): Promise<Child> {
  const { program, args, env, cwd, streams } = launch;
  // Node would take it to mean our own working directory.
  if (cwd === '') throw systemError('ENOENT');
  const file = findProgram(program, host.env.PATH ?? ':/bin:/usr/bin', cwd);
  host.files.mappings.saveAll();
  const fresh = makePipes(streams.filter((stream) => stream?.systemNumber === undefined).length);
  const childEnds: number[] = [];
  const pipes: (Descriptor | undefined)[] = [];
  const stdio = streams.map((stream, index) => {
    if (stream?.systemNumber !== undefined) return stream.systemNumber;
    const [reader, writer] = fresh[childEnds.length];
    pipes[index] = new SystemPipe(index === 0 ? writer : reader, { reads: index > 0, writes: index === 0 });
    childEnds.push(index === 0 ? reader : writer);
    return childEnds[childEnds.length - 1];
  });
  if (launch.mergesErrors) stdio[2] = stdio[1];
  try {
    const child = builtin('child_process').spawn(file, args, { argv0: program, env, cwd, stdio });
    const exited = new Promise<number>((resolve) => {
      child.on('exit', (code, signal) => resolve(signal ? 128 + builtin('os').constants.signals[signal] : (code ?? 0)));
    });
    await new Promise((resolve, reject) => child.on('spawn', resolve).on('error', reject));
    // A child outlives its VM, as on `java`.
    void exited.then(host.onDispose(() => child.unref()));
    const pumps = streams.map((stream, index) => {
      const pipe = pipes[index];
      if (!stream || !pipe) return undefined;
      pipes[index] = undefined;
      return (index === 0 ? pump(stream, pipe) : pump(pipe, stream)).then(() => pipe.close());
    });
    return { pid: child.pid ?? 0, pipes, exit: Promise.all(pumps.slice(1)).then(() => exited) };
  } catch (thrown) {
    for (const pipe of pipes) pipe?.close();
    throw thrown;
  } finally {
    for (const end of childEnds) fs.closeSync(end);
  }
}
