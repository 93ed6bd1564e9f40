import * as fs from 'node:fs';
import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, expectSameAsJava } from '../support';

const JARS = '/usr/share/java';
/** The jars of the applications in test/apps. Their manifests bring in those that they depend on. */
const APPLICATION_JARS =
  /^(ant|ant-launcher|eclipse-jdt-core|groovy-all|gson|h2|js|junit4|hamcrest|org\.apache\.felix\.framework|commons-logging|spring3-(core|beans|context|aop|expression))\.jar$/;

async function linkAll(flags: string[], jars: string[]): Promise<string> {
  const classes = await compile(path.join(import.meta.dirname, 'java/link-all'));
  const { stdout } = await expectSameAsJava([...flags, '-cp', classes, 'LinkAll', ...jars], { timeoutSeconds: 500 });
  console.log(stdout.trimEnd().split('\n').at(-1));
  return stdout;
}

test('every class of the JDK passes the format checks and the verifier', async () => {
  expect(await linkAll(['-Xverify:all', '--add-modules', 'ALL-SYSTEM'], [])).toMatch(/^2\d{4} linked\n$/);
});

test("every class of the applications' jars links if it does on java", async () => {
  const jars = fs.readdirSync(JARS).filter((name) => APPLICATION_JARS.test(name));
  expect(jars, 'install the packages that `npm run test:apps` names').toHaveLength(16);
  expect(
    await linkAll(
      [],
      jars.map((name) => path.join(JARS, name)),
    ),
  ).toMatch(/\d{4} linked\n$/);
});
