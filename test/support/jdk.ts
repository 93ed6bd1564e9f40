import * as fs from 'node:fs';
import * as path from 'node:path';

function releaseOf(home: string): string {
  const file = path.join(home, 'release');
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
}

function findReferenceJdk(): string {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((entry) => path.join(entry, 'javac'))
    .filter((javac) => fs.existsSync(javac))
    .map((javac) => path.resolve(fs.realpathSync(javac), '../..'));
  const installed = fs.existsSync('/usr/lib/jvm')
    ? fs.readdirSync('/usr/lib/jvm').map((name) => `/usr/lib/jvm/${name}`)
    : [];
  const home = [process.env.JAVA_HOME, ...onPath, ...installed].find(
    (home) => home && /JAVA_VERSION="17[."]/.test(releaseOf(home)) && fs.existsSync(path.join(home, 'bin/javac')),
  );
  if (!home)
    throw new Error(
      'The tests compare with a real JDK 17. Install one (Debian: openjdk-17-jdk-headless) or set JAVA_HOME.',
    );
  return fs.realpathSync(home);
}

/** The JDK whose `java` is the oracle. mini-jvm runs on the same library. */
export const jdkHome = findReferenceJdk();

/** Part of every cache key, so that a JDK update discards what the old one produced. */
export const jdkIdentity = jdkHome + releaseOf(jdkHome);

export function jdkTool(name: string): string {
  return path.join(jdkHome, 'bin', name);
}
