import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Files, jar, readFiles, runMini, scratch } from '../support';
import { classes, layOut, Printed } from './support';

const GUAVA = '/usr/share/java/guava.jar';

async function check(files: Files, ...args: string[]): Promise<Printed> {
  const outcome = await runMini(['--check', ...args], { files });
  if (process.env.SHOW) console.log(outcome.stdout, outcome.stderr);
  return new Printed(outcome, outcome.stdout);
}

let [app, current, old, optional] = ['', '', '', ''];

beforeAll(async () => {
  current = await classes({
    'lib.Text':
      'public class Text { public static int width; public static void pad() {} public static void trim() {} public static void open() {} }',
    'lib.Task': 'public interface Task { void stop(); }',
    'lib.Shape': 'public class Shape {}',
    'lib.Square': 'public class Square extends Shape {}',
  });
  old = await classes({
    'lib.Text': 'public class Text { private static void open() {} }',
    'lib.Task': 'public interface Task { void stop(); void pause(); static void hold(Task task) { task.pause(); } }',
    'lib.Shape': 'public class Shape {}',
    'lib.Square': 'public class Square {}',
  });
  optional = await classes({
    'base.Base': 'public class Base {}',
    'caught.Oops': 'public class Oops extends RuntimeException {}',
    ...Object.fromEntries([...'ABC'].map((name) => [`many.${name}`, `public class ${name} {}`])),
  });
  app = await classes(
    {
      Main: `public class Main {
        static { System.out.println("initialised"); }
        public static void main(String[] args) {
          lib.Text.pad();
          lib.Text.width++;
          lib.Text.open();
          Runnable reference = lib.Text::trim;
          System.out.println(new many.A() + " " + new many.B[1] + many.C.class);
          lib.Text.pad();
        } }`,
      Sub: 'class Sub extends base.Base {}',
      Catches: 'class Catches { void run() { try { run(); } catch (caught.Oops e) {} } }',
      Job: 'class Job implements lib.Task { public void stop() {} }',
      Widens: 'class Widens { lib.Shape get() { return new lib.Square(); } }',
    },
    [current, optional],
  );
});

describe('a class path that would fail', () => {
  let run: Printed;
  beforeAll(async () => {
    run = await check(
      await layOut({ 'app.jar': app, 'old.jar': old, 'new.jar': current }),
      '-cp',
      'app.jar:old.jar:new.jar:gone.jar',
    );
  });

  test.each([
    [
      'no method void pad()',
      'at: Main.main(Main.java:4)',
      'also: Main.main(Main.java:9)',
      'in new.jar has this method',
    ],
    ['no method void trim()', 'at: Main.main(Main.java:7)'],
    ['no field int width', 'at: Main.main(Main.java:5)'],
    ['private method lib.Text.open', 'JVMS 5.4.4'],
    ['3 classes of many are missing', 'many.A\nmany.B\nmany.C'],
    ['base.Base is missing', 'in: Sub', 'as the superclass of Sub'],
    ['caught.Oops is missing', 'by the verifier, to check Catches.run'],
    ['Job does not implement void pause()', 'in: Job', 'the lib.Task in new.jar does not ask for this method'],
    ['Widens fails verification', 'lib.Square from old.jar'],
    ['3 classes of new.jar are shadowed by different copies in old.jar', 'lib.Square\nlib.Task\nlib.Text'],
    ['gone.jar does not exist', 'warning'],
  ])('%s', (title, ...lines) => run.expect(title, ...lines));

  test('is grouped by jar, runs nothing and fails', () => {
    const { stdout, status } = run.outcome;
    expect(stdout.match(/^==.*|^Checked.*/gm)).toEqual([
      '== app.jar: 9 errors',
      '== new.jar: no errors, 1 warning',
      '== gone.jar: no errors, 1 warning',
      'Checked 9 classes in 4 entries: 9 errors, 2 warnings.',
    ]);
    expect(stdout).not.toContain('initialised\n');
    expect(status).toBe(1);
  });
});

test("-jar follows the manifest's Class-Path, and warnings alone pass", async () => {
  const manifest = 'Main-Class: Main\nClass-Path: lib/new.jar lib/old.jar optional/\n';
  const cwd = scratch({
    ...(await layOut({ 'lib/new.jar': current, 'lib/old.jar': old, optional })),
    'app.jar': readFileSync(await jar(app, { manifest })),
  });
  const { stdout, status } = await runMini(['--check', '--report', 'check.json', '-jar', 'app.jar'], { cwd });
  expect(stdout).toContain('Checked 14 classes in 4 entries: no errors, 1 warning.');
  expect(status).toBe(0);
  expect(JSON.parse(readFileSync(`${cwd}/check.json`, 'utf8')).explanations).toMatchObject([
    { kind: 'duplicate-class' },
  ]);
});

test('damaged and misplaced files, and a missing main class', async () => {
  const shape = readFiles(current)['lib/Shape.class'];
  const files = { 'cut/lib/Shape.class': shape.subarray(0, 30), 'deep/Shape.class': shape, 'bad.jar': 'no zip' };
  const run = await check(files, '-cp', 'cut:deep:bad.jar', 'Start');
  run.expect('cannot define lib.Shape from cut/', 'Truncated class file');
  run.expect('not where their names say', 'the file declares the class lib.Shape');
  run.expect('bad.jar cannot be read', 'error[');
  run.expect('the main class Start is missing');
  expect(run.outcome.status).toBe(1);
});

test('calls that resolve, and then fail on the class of their object', async () => {
  const built = await classes({
    Main: `public class Main {
      static void run(Runnable call) { try { call.run(); } catch (LinkageError expected) {} }
      public static void main(String[] args) {
        run(() -> ((Left) new Both()).turn());
        run(() -> ((Door) new Hatch()).open());
        run(Part::new);
      }
    }`,
    Left: 'public interface Left { default void turn() {} }',
    Right: 'public interface Right {}',
    Both: 'public class Both implements Left, Right {}',
    Door: 'public interface Door { void open(); }',
    Flap: 'public class Flap { public void open() {} }',
    Hatch: 'public class Hatch extends Flap implements Door {}',
    Part: 'public class Part {}',
  });
  const changed = await classes({
    Right: 'public interface Right { default void turn() {} }',
    Flap: 'public class Flap { void open() {} }',
    Part: 'public abstract class Part {}',
  });
  const files = { ...readFiles(built), ...readFiles(changed) };
  const explained = await runMini(['--explain', 'Main'], { files });
  for (const run of [await check(files, '-cp', '.'), new Printed(explained, explained.stderr)]) {
    run.expect('Both does not implement void turn()', 'Left and Right each have a default');
    run.expect('Flap has void open() of Door, but not as a public method');
    run.expect('Part is abstract');
  }
});

test('an empty class path cannot pass', async () => {
  const run = await check({}, '-cp', 'nowhere');
  run.expect('no class to check');
  expect(run.outcome.status).toBe(1);
});

test.runIf(existsSync(GUAVA))('Guava links', async () => {
  const { outcome } = await check({}, '-cp', GUAVA);
  expect(outcome.stdout).toMatch(/^Checked \d{4} classes in \d+ entr\w+: no errors/m);
  expect(outcome.status).toBe(0);
});
