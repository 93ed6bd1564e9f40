import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { testEnvironment } from './run';

/** A process that answers each line of its input with a line of output. While idle it does not keep Node alive. */
export class Conversation {
  private readonly child: ChildProcessByStdio<Socket, Socket, null>;
  private readonly replies: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private unanswered = 0;

  constructor([command, ...args]: string[]) {
    this.child = spawn(command, args, {
      env: testEnvironment,
      stdio: ['pipe', 'pipe', 'inherit'],
    }) as typeof this.child;
    this.replies = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    this.closed = once(this.child, 'close');
    // If the process dies, the missing reply reports it.
    this.child.stdin.on('error', () => {}).unref();
    this.child.unref();
  }

  async ask(request: string): Promise<string> {
    this.unanswered++;
    this.child.stdout.ref();
    this.child.stdin.write(`${request}\n`);
    const reply = await this.replies.next();
    if (--this.unanswered === 0) this.child.stdout.unref();
    if (reply.done) throw new Error('the JVM stopped without an answer');
    return reply.value;
  }

  async end(): Promise<void> {
    this.child.ref();
    this.child.stdout.ref();
    this.child.stdin.end();
    await this.closed;
  }
}
