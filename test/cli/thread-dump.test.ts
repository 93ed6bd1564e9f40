import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { compile, miniCommand, testEnvironment } from '../support';

test('SIGQUIT prints a thread dump while Java spins, and the program goes on', async () => {
  const classes = await compile({
    'Main.java': `public class Main { public static void main(String[] args) throws Exception {
      Thread spinner = new Thread(() -> { System.out.println("ready"); while (true) {} }, "spinner");
      spinner.setDaemon(true);
      spinner.start();
      System.in.read();
      System.out.println("done");
    } }`,
  });
  const [node, ...command] = miniCommand;
  const child = spawn(node, [...command, '-cp', classes, 'Main'], { env: testEnvironment });
  let output = '';
  for await (const line of createInterface(child.stdout)) {
    output += `${line}\n`;
    if (line === 'ready') child.kill('SIGQUIT');
    if (line.startsWith('"spinner"')) child.stdin.end();
  }
  expect(output).toMatch(/"spinner".*daemon[^]*at Main.lambda\$main\$0\(Main.java:2\)[^]*\ndone\n$/);
});

test('a program whose threads all wait for good stays, shows them on SIGQUIT, and runs its hooks on SIGTERM', async () => {
  const classes = await compile({
    'Main.java': `public class Main { public static void main(String[] args) throws Exception {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
      System.out.println("ready");
      Thread.currentThread().join();
    } }`,
  });
  const [node, ...command] = miniCommand;
  const child = spawn(node, [...command, '-cp', classes, 'Main'], { env: testEnvironment });
  const exit = once(child, 'exit');
  let output = '';
  for await (const line of createInterface(child.stdout)) {
    output += `${line}\n`;
    // The pause lets Node run out of work first.
    if (line === 'ready') setTimeout(() => child.kill('SIGQUIT'), 300);
    if (line.startsWith('"main"')) child.kill('SIGTERM');
  }
  expect(output).toMatch(/"main"[^]*at Main.main\(Main.java:4\)[^]*\nhook\n$/);
  expect(await exit).toEqual([143, null]);
});
