import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, jdkTool, runJava, runMini, runProcess, scratch } from '../support';

const MAIN = `public class Main {
  public static void main(String[] args) throws Exception {
    System.out.printf("%s %d%n", new java.sql.Date(0), Object.class.getResourceAsStream("String.class").readAllBytes().length);
  }
}`;

test.each(['1', '2'])('an image from jlink --compress=%s runs a program', async (level) => {
  const home = path.join(scratch(), 'home');
  const linked = await runProcess([
    jdkTool('jlink'),
    '--add-modules=java.sql',
    `--compress=${level}`,
    '--output',
    home,
  ]);
  expect(linked.status).toBe(0);
  const args = ['-cp', await compile({ 'Main.java': MAIN }), 'Main'];
  expect(await runMini(['--java-home', home, ...args])).toEqual(await runJava(args));
});
