import { expect, test } from 'vitest';
import { compile, expectSameAsJava } from '../support';

const SOURCE = `public class Main {
  static class First {}
  static class Second {}
  public static void main(String[] args) {
    new First();
    java.lang.management.ManagementFactory.getClassLoadingMXBean().setVerbose(args[0].equals("on"));
    new Second();
  }
}`;

/** The two VMs load different parts of the library, at different times. */
const normalize = (log: string): string => (log.match(/ (Main\S*|java\.lang\.Object) source: .*/g) ?? []).join('\n');

test('-verbose:class names each class and its source, until the bean turns it off', async () => {
  const args = ['-Xshare:off', '-verbose:class', '-cp', await compile({ 'Main.java': SOURCE }), 'Main', 'off'];
  const { stdout } = await expectSameAsJava(args, { normalize });
  expect(stdout).toContain('Main$First source: file:');
});

test('the bean turns the log on', async () => {
  const { stdout } = await expectSameAsJava(['-cp', await compile({ 'Main.java': SOURCE }), 'Main', 'on'], {
    normalize,
  });
  expect(stdout).toContain('Main$Second source: file:');
});
