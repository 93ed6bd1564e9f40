import { spawn } from 'node:child_process';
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
