import { describe, test } from 'vitest';
import { expectSameAsJava } from '../support';

const normalize = (output: string) => output.replace(/^Usage: [^]*/m, '');

describe.concurrent('a command line that java refuses gets the same message and status', () => {
  test.each([
    '-foo Main',
    '-Xfoo Main',
    '--foo=1 Main',
    '-XX:+NoSuchFlag Main',
    '-XX:NoSuchSetting=1 Main',
    '-esa:x Main',
    '-Xmx Main',
    '-Xmx12q Main',
    '-Xmx1k Main',
    '-Xms1.5g Main',
    '-Xms64m -Xmx32m Main',
    '-Xssx Main',
    '-Xss2g Main',
    '-Xverify:some Main',
    '-Xbootclasspath/p:x Main',
    '-Djava.ext.dirs=x Main',
    '--patch-module java.base Main',
    '-cp',
    '-cp -Dx Main',
    '-jar',
    '-m',
    '-p',
    '--add-opens',
    '--source',
    '--source 17 -m app',
    '-jar missing.jar',
    '@missing',
    '@.',
  ])('%s', async (line) => {
    await expectSameAsJava(line.split(' '), { stderr: true, normalize });
  });

  test.each([
    ['JDK_JAVA_OPTIONS', '-jar'],
    ['JDK_JAVA_OPTIONS', '-Dx Main'],
    ['JDK_JAVA_OPTIONS', '-Dx="open'],
    ['JDK_JAVA_OPTIONS', '@options'],
    ['JAVA_TOOL_OPTIONS', '-cp .'],
    ['JAVA_TOOL_OPTIONS', "-Dx='open"],
  ])('%s=%s', async (name, value) => {
    await expectSameAsJava(['Main'], { stderr: true, env: { [name]: value }, files: { options: '-Dx --version' } });
  });
});
