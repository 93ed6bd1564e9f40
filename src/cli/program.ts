/** Works out which program a command line names, and with which options its VM starts. */
import { externalName } from '../classfile/descriptors';
import { ClassFileError } from '../classfile/errors';
import { readU2 } from '../classfile/bytes';
import { parseCheckedClassFile } from '../classfile/format-check';
import { Version } from '../classfile/versions';
import { paths } from '../host/builtins';
import { errorCode, errorText } from '../host/errors';
import { succeeds } from '../host/files';
import type { Host } from '../host/host';
import { expandWildcards } from '../launch/class-path';
import { LaunchMode } from '../launch/main-class';
import { LaunchError } from '../launch/launch-error';
import { applyVMArguments } from '../launch/vm-arguments';
import { defaultOptions, type VMOptions } from '../runtime/options';
import type { CommandLine } from './command-line';
import { optionsInVariable } from './expansion';

export interface Program {
  readonly mode: LaunchMode;
  /** A class, a jar or `module/class`, by the mode. */
  readonly name: string;
  readonly args: readonly string[];
  readonly classPath: string;
}

const SOURCE_LAUNCHER = 'jdk.compiler/com.sun.tools.javac.launcher.Main';

export const RELEASE_REMEDY = 'mini-jvm runs the class files of Java 17 and earlier. Compile with: javac --release 17';

export function findProgram(host: Host, line: CommandLine): Program | undefined {
  const { form, target, programArguments: args } = line;
  if (target === undefined) return undefined;
  const given = givenClassPath(host, line);
  if (form === 'module') return { mode: LaunchMode.module, name: target, args, classPath: given ?? '' };
  if (form === 'jar') {
    if (!succeeds(() => host.files.openReader(target).close())) {
      throw new LaunchError(`Error: Unable to access jarfile ${target}`);
    }
    return { mode: LaunchMode.jar, name: target, args, classPath: target };
  }
  if (form === 'source' || (target.endsWith('.java') && host.files.facts(target))) {
    const classPath = given ?? (form ? '' : '.');
    return { mode: LaunchMode.source, name: SOURCE_LAUNCHER, args: [target, ...args], classPath };
  }
  // No Java source can declare a class named `class`, so this takes no name away from the class path.
  if (!target.endsWith('.class')) return { mode: LaunchMode.class, name: target, args, classPath: given ?? '.' };
  const name = nameInClassFile(host, target);
  const root = rootOf(host, target, name);
  return { mode: LaunchMode.class, name: externalName(name), args, classPath: given ? `${root}:${given}` : root };
}

/** The options, all but `javaHome`: `--help` and mistakes in them need no JDK. */
export function optionsFor(host: Host, line: CommandLine, program: Program | undefined): VMOptions {
  const options = defaultOptions('');
  const args = [
    ...optionsInVariable(host, 'JAVA_TOOL_OPTIONS'),
    ...line.vmArguments,
    ...(program?.mode === LaunchMode.source ? ['--add-modules=ALL-DEFAULT'] : []),
    `-Djava.class.path=${program?.classPath ?? givenClassPath(host, line) ?? (line.check ? '.' : '')}`,
    ...(program ? [`-Dsun.java.command=${[program.name, ...program.args].join(' ')}`] : []),
    '-Dsun.java.launcher=SUN_STANDARD',
    ...optionsInVariable(host, '_JAVA_OPTIONS'),
  ];
  applyVMArguments(options, args, host);
  return options;
}

function givenClassPath(host: Host, line: CommandLine): string | undefined {
  const classPath = line.classPath ?? host.env.CLASSPATH;
  return classPath && expandWildcards(host, classPath);
}

function nameInClassFile(host: Host, file: string): string {
  let bytes: Uint8Array;
  try {
    bytes = host.files.read(file);
  } catch (thrown) {
    throw new LaunchError(`Error: Could not find or load main class ${file}\n${file}: ${errorText(errorCode(thrown))}`);
  }
  try {
    // Whether preview features are allowed is for the loader to say.
    return parseCheckedClassFile(bytes, { enablePreview: true }).name;
  } catch (thrown) {
    if (!(thrown instanceof ClassFileError)) throw thrown;
    const message = thrown.message.replaceAll('<Unknown>', () => file);
    const isNewer = thrown.name === 'UnsupportedClassVersionError' && readU2(bytes, 6) > Version.newest;
    throw new LaunchError(
      `Error: LinkageError occurred while loading main class ${file}\n\tjava.lang.${thrown.name}: ${message}` +
        (isNewer ? `\n${RELEASE_REMEDY}` : ''),
    );
  }
}

/** The folder in which the file is where its class's name says that it should be. */
function rootOf(host: Host, file: string, className: string): string {
  const expected = `${className}.class`;
  const levels = '../'.repeat(expected.split('/').length);
  const root = [file, host.files.realPath(file)]
    .filter((path) => host.files.resolve(path).endsWith(`/${expected}`))
    .map((path) => paths.join(path, levels, '.'))[0];
  if (root === undefined) {
    throw new LaunchError(
      `Error: ${file} holds the class ${externalName(className)}, so its path must end with ${expected}\n` +
        'Compile with "javac -d FOLDER", which creates the folders of packages.',
    );
  }
  if (root.includes(':'))
    throw new LaunchError(`Error: ${root} cannot be on a class path, where ":" separates entries`);
  return root;
}
