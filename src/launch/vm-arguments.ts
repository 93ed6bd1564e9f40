import type { Host } from '../host/host';
import { MAX_HEAP_BYTES } from '../heap/spaces';
import type { Assertions, VMOptions } from '../runtime/options';
import { initializationError, refusal } from './launch-error';
import { isTuningFlag } from './tuning-flags';

/** HotSpot's bounds, so that a command line is valid on both VMs or on neither. */
const MIN_HEAP_BYTES = 2 * 2 ** 20;
const MIN_STACK_BYTES = 136 * 2 ** 10;
const MAX_STACK_BYTES = 2 ** 30;

/** The module options reach the library as properties. One that ends with a dot is numbered, and may repeat. */
const MODULE_PROPERTIES: Readonly<Record<string, string | undefined>> = {
  '--module-path': 'jdk.module.path',
  '--upgrade-module-path': 'jdk.module.upgrade.path',
  '--limit-modules': 'jdk.module.limitmods',
  '--add-modules': 'jdk.module.addmods.',
  '--add-reads': 'jdk.module.addreads.',
  '--add-exports': 'jdk.module.addexports.',
  '--add-opens': 'jdk.module.addopens.',
  '--patch-module': 'jdk.module.patch.',
  '--enable-native-access': 'jdk.module.enable.native.access.',
};

/** Whether `name` is a module option, all of which take a value. */
export function isModuleOption(name: string): boolean {
  return name.startsWith('--') && MODULE_PROPERTIES[name] !== undefined;
}

/**
 * Applies the options that `JNI_CreateJavaVM` takes, each a single word such as `-Xmx64m` or
 * `--add-opens=m/p=ALL-UNNAMED`. A later option overrides an earlier one.
 */
export function applyVMArguments(options: VMOptions, args: readonly string[], host: Host): void {
  const warn = (message: string): void => host.writeError(`mini-jvm warning: ${message}\n`);
  const ignoreUnknown = args.includes('-XX:+IgnoreUnrecognizedVMOptions');
  for (const arg of args) {
    if (!applyOption(options, arg, warn) && !ignoreUnknown) {
      throw refusal(
        arg.startsWith('-XX:') ? `Unrecognized VM option '${flagName(arg)}'` : `Unrecognized option: ${arg}`,
      );
    }
    if (!/^-D(java\.class\.path|sun\.java\.(command|launcher))/.test(arg)) options.inputArguments.push(arg);
  }
  settleHeapSizes(options, args);
}

function flagName(arg: string): string {
  return arg.replace(/^-XX:[+-]?/, '');
}

/** Returns false if `arg` is unknown. */
function applyOption(options: VMOptions, arg: string, warn: (message: string) => void): boolean {
  if (arg.startsWith('-D')) return setProperty(options, arg, warn);
  if (arg.startsWith('-XX:')) return applyFlag(options, arg);
  if (arg.startsWith('-X')) return applyExtraOption(options, arg, warn);
  if (arg.startsWith('--')) return applyLongOption(options, arg, warn);

  const [name, value] = splitAt(arg, ':');
  switch (name) {
    case '-ea':
    case '-enableassertions':
      return setAssertions(options.assertions, value, true);
    case '-da':
    case '-disableassertions':
      return setAssertions(options.assertions, value, false);
    case '-esa':
    case '-enablesystemassertions':
    case '-dsa':
    case '-disablesystemassertions':
      options.assertions.system = name[1] === 'e';
      return value === null;
    case '-verbose':
      if (value === null || value === 'class') options.verboseClass = true;
      return true;
    case '-javaagent': {
      if (value === null) return false;
      const [jar, agentOptions] = splitAt(value, '=');
      options.agents.push({ jar, options: agentOptions });
      addNumberedProperty(options, 'jdk.module.addmods.', 'java.instrument');
      return true;
    }
    case '-agentlib':
    case '-agentpath':
      if (value === null) return false;
      throw initializationError(
        `Could not find agent library ${splitAt(value, '=')[0]}: mini-jvm loads no native code`,
      );
    default:
      return false;
  }
}

function setProperty(options: VMOptions, arg: string, warn: (message: string) => void): true {
  const [key, value] = splitAt(arg.slice(2), '=');
  if (key === 'java.ext.dirs' && value) throw refusal(`${arg} is not supported.  Use -classpath instead.`, 'stdout');
  if (key === 'java.endorsed.dirs' && value) {
    throw refusal(
      `${arg} is not supported. Endorsed standards and standalone APIs\n` +
        'in modular form will be supported via the concept of upgradeable modules.',
      'stdout',
    );
  }
  if (isReservedProperty(key)) {
    warn(
      "Ignoring system property options whose names match the '-Djdk.module.*'. names that are reserved for internal use.",
    );
  } else {
    options.properties.set(key, value ?? '');
  }
  return true;
}

function isReservedProperty(key: string): boolean {
  if (!key.startsWith('jdk.module.')) return false;
  return Object.values(MODULE_PROPERTIES).some((reserved) => key.startsWith(reserved!.replace(/\.$/, '')));
}

function addNumberedProperty(options: VMOptions, prefix: string, value: string): void {
  let index = 0;
  while (options.properties.has(prefix + index)) index++;
  options.properties.set(prefix + index, value);
}

function setAssertions(assertions: Assertions, target: string | null, enabled: boolean): true {
  if (!target) assertions.user = enabled;
  else if (target.endsWith('...')) assertions.rules.push({ scope: 'package', name: target.slice(0, -3), enabled });
  else assertions.rules.push({ scope: 'class', name: target, enabled });
  return true;
}

function applyLongOption(options: VMOptions, arg: string, warn: (message: string) => void): boolean {
  const [name, value] = splitAt(arg, '=');
  const property = MODULE_PROPERTIES[name];
  if (property !== undefined && value !== null) {
    if (name === '--patch-module' && !value.includes('=')) {
      throw refusal("Missing '=' in --patch-module specification", 'stdout');
    }
    if (property.endsWith('.')) addNumberedProperty(options, property, value);
    else options.properties.set(property, value);
    return true;
  }
  switch (name) {
    case '--enable-preview':
      options.enablePreview = true;
      return value === null;
    case '--illegal-access':
      warn(`Ignoring option ${arg}; support was removed in 17.0`);
      return true;
    case '--gc-stress':
      if (value !== null && !/^\d+$/.test(value)) throw refusal(`Invalid interval between collections: ${arg}`);
      options.gcStress = Number(value ?? 1);
      return true;
    case '--gc-verify':
      options.gcVerify = true;
      return value === null;
    case '--profile':
      options.profile = true;
      return value === null;
    case '--print-code':
      options.printCode = value ?? undefined;
      return value !== null;
    default:
      return false;
  }
}

function applyExtraOption(options: VMOptions, arg: string, warn: (message: string) => void): boolean {
  const size = arg.slice(4);
  switch (arg.slice(0, 4)) {
    case '-Xmx':
      return setMaxHeap(options, size, arg);
    case '-Xms':
      return setInitialHeap(options, size, arg);
    case '-Xss':
      return setStack(options, parseSize(size, `Invalid thread stack size: ${arg}`), arg);
    case '-Xmn':
      parseSize(size, `Invalid initial young generation size: ${arg}`);
      return true;
  }

  const [name, value] = splitAt(arg, ':');
  switch (name) {
    case '-Xint':
    case '-Xmixed':
    case '-Xcomp':
      options.execution = name === '-Xint' ? 'interpreted' : name === '-Xcomp' ? 'compiled' : 'mixed';
      return value === null;
    case '-Xverify':
      if (value !== null && value !== 'all' && value !== 'remote' && value !== 'none') {
        throw refusal(`Unrecognized verification option: ${arg}`);
      }
      if (value === 'none') {
        warn(
          'Options -Xverify:none and -noverify were deprecated in JDK 13 and will likely be removed in a future release.',
        );
      }
      options.verify = value ?? 'all';
      return true;
    case '-Xshare':
      options.share = value !== 'off';
      return value === 'off' || value === 'on' || value === 'auto';
    case '-Xbootclasspath/a':
      options.bootClassPath.push(...(value ?? '').split(':').filter(Boolean));
      return value !== null;
    case '-Xbootclasspath':
    case '-Xbootclasspath/p':
      throw refusal(`${name} is no longer a supported option.`, 'stdout');
    case '-Xlog':
      if (value !== null && /^class\+load(=info)?$/.test(value)) options.verboseClass = true;
      return true;
    default:
      return /^-X(batch|debug|noagent|noclassgc|rs|check:jni|loggc:.*|(max|min)f[\d.]+|maxjitcodesize.+)$/.test(arg);
  }
}

/** `-XX:` */
function applyFlag(options: VMOptions, arg: string): boolean {
  const flag = arg.slice(4);
  const [name, value] = splitAt(flag, '=');
  if (value !== null) {
    switch (name) {
      case 'MaxHeapSize':
        return setMaxHeap(options, value, arg);
      case 'InitialHeapSize':
        return setInitialHeap(options, value, arg);
      case 'ThreadStackSize':
        return setStack(options, 1024 * parseSize(value, `Improperly specified VM option '${flag}'`), arg);
      case 'MaxDirectMemorySize': {
        const bytes = parseSize(value, `Improperly specified VM option '${flag}'`);
        options.properties.set('sun.nio.MaxDirectMemorySize', String(bytes));
        return true;
      }
    }
  } else if (flag[0] === '+' || flag[0] === '-') {
    const on = flag[0] === '+';
    switch (flag.slice(1)) {
      case 'ShowCodeDetailsInExceptionMessages':
        options.helpfulNullPointers = on;
        return true;
      case 'DisableExplicitGC':
        options.explicitGC = !on;
        return true;
      case 'BytecodeVerificationRemote':
        options.verify = on ? 'remote' : 'none';
        return true;
      case 'BytecodeVerificationLocal':
        if (on) options.verify = 'all';
        return true;
      case 'IgnoreUnrecognizedVMOptions':
        return true;
    }
  }
  return isTuningFlag(flag);
}

function setMaxHeap(options: VMOptions, size: string, arg: string): true {
  const complaint = `Invalid maximum heap size: ${arg}`;
  options.maxHeapBytes = parseSize(size, complaint);
  if (options.maxHeapBytes === 0) throw refusal(complaint);
  return true;
}

function setInitialHeap(options: VMOptions, size: string, arg: string): true {
  options.initialHeapBytes = parseSize(size, `Invalid initial heap size: ${arg}`);
  return true;
}

function setStack(options: VMOptions, bytes: number, arg: string): true {
  // Zero asks for the default.
  if (bytes === 0) return true;
  if (bytes > MAX_STACK_BYTES) {
    throw refusal(`Invalid thread stack size: ${arg}\nThe specified size exceeds the maximum representable size.`);
  }
  if (bytes < MIN_STACK_BYTES) {
    throw refusal(
      `\nThe Java thread stack size specified is too small. Specify at least ${MIN_STACK_BYTES / 1024}k`,
      'stdout',
    );
  }
  options.stackBytes = bytes;
  return true;
}

/** Scripts ask for large heaps as a matter of course, so a size beyond this VM's limit means the limit. */
function settleHeapSizes(options: VMOptions, args: readonly string[]): void {
  if (options.maxHeapBytes < MIN_HEAP_BYTES) throw initializationError('Too small maximum heap');
  if (options.initialHeapBytes > options.maxHeapBytes) {
    if (args.some((arg) => /^-X(mx|X:MaxHeapSize=)/.test(arg))) {
      throw initializationError('Initial heap size set to a larger value than the maximum heap size');
    }
    options.maxHeapBytes = options.initialHeapBytes;
  }
  options.maxHeapBytes = Math.min(options.maxHeapBytes, MAX_HEAP_BYTES);
  options.initialHeapBytes = Math.min(options.initialHeapBytes, MAX_HEAP_BYTES);
}

function parseSize(text: string, complaint: string): number {
  const match = /^(\d+|0x[\da-f]+)([kmgt]?)$/i.exec(text);
  if (!match) throw refusal(complaint);
  return Number(match[1]) * 1024 ** ['', 'k', 'm', 'g', 't'].indexOf(match[2].toLowerCase());
}

/** The text before the first `separator`, and the text after it if there is one. */
export function splitAt(text: string, separator: string): [string, string | null] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, null] : [text.slice(0, index), text.slice(index + 1)];
}
