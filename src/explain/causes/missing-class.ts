import { externalName, packageOf } from '../../classfile/descriptors';
import { findMisplacedClass, findSimilarClasses, suspectEntries } from '../class-path/near-misses';
import { distinct } from '../collections';
import type { Note } from '../model';
import type { ObservedLoader } from '../scene/loaders';
import type { Scene } from '../scene/scene';
import { note, verdict } from '../text';
import type { Finding } from './finding';
import { blameModules } from './modules';
import type { Request } from './needs';
import { blameClosedLoader, blameVisibility, type Holder, searchedNote } from './other-loaders';

/** Packages that Java 8 had and Java 11 dropped, with the library that has each now. */
const DROPPED: readonly [RegExp, string][] = [
  [/^javax\/xml\/bind\//, 'JAXB 2'],
  [/^javax\/activation\//, 'the JavaBeans Activation Framework'],
  [/^javax\/(xml\/(ws|soap)|jws)\//, 'JAX-WS 2'],
  [/^javax\/annotation\/(Generated|PostConstruct|PreDestroy|Resources?)$/, 'javax.annotation-api'],
  [/^org\/omg\//, 'CORBA'],
];

/** A search for a class that has failed. */
export interface Miss {
  /** With slashes. */
  readonly name: string;
  readonly need: Request;
  /** Not empty. The first is the one that the program or the VM asked. */
  readonly asked: readonly ObservedLoader[];
  /** What a loader did instead of throwing ClassNotFoundException. */
  readonly wrongAnswer?: string;
  /** The class of the JDK that asked by name, and so chose the loader. */
  readonly jdkCaller?: string;
}

/** @param needed why the class was needed, in words */
export function explainMissingClass(scene: Scene, miss: Miss, needed: string): Finding {
  const { name, need, asked } = miss;
  const subject = externalName(name);
  const notes = [note('needed', needed)];
  if (need.kind === 'verifier') {
    notes.push(note('note', 'a class is verified whole before any of it runs, so lines that never run count too'));
  }
  notes.push(...describeSearch(asked), ...diagnoseMiss(scene, miss));
  const probe = isByName(need) && miss.jdkCaller === undefined && !notes.some(({ label }) => label === 'why');
  return { kind: 'class-not-found', subject, title: `loader ${asked[0].name} cannot find ${subject}`, notes, probe };
}

export function describeSearch(asked: readonly ObservedLoader[]): Note[] {
  return [note('asked', asked.map((loader) => loader.name).join(', then ')), searchedNote(asked)];
}

/** Why the class was not found, and what to change. The most certain theories come first. */
export function diagnoseMiss(scene: Scene, miss: Miss): Note[] {
  const { name, need, asked } = miss;
  const { disk } = scene;
  const entries = asked.flatMap((loader) => loader.searchPath());
  const established =
    blameAnswer(miss) ??
    blameModules(scene, name, asked) ??
    blameClosedLoader(scene, `${name}.class`, asked) ??
    blameRefusal(scene, miss) ??
    (entries.some((entry) => entry.contents?.has(`${name}.class`)) ? undefined : blameOtherLoader(scene, miss)) ??
    findMisplacedClass(disk, entries, name) ??
    blameDroppedPackage(name);
  if (established) return established;

  const byName = isByName(need);
  const suspects = suspectEntries(disk, entries, `${name}.class`, byName);
  if (suspects.some(({ label }) => label === 'why')) return suspects;
  const guesses = [...findSimilarClasses(entries, name, byName), ...suspects];
  const [first] = asked;
  const target = first.loader.kind === 'app' ? 'the class path' : `loader ${first.name}`;
  const add = first.loader.isPrivileged ? 'ask a loader that has it' : `add the jar or folder that has it to ${target}`;
  const mend = suspects.length > 0 ? 'mend that entry' : 'check the name';
  const hedge = byName && miss.jdkCaller === undefined ? 'if the program does need it, ' : '';
  const fix = byName || suspects.length > 0 ? `${hedge}${mend}, or ${add}` : add;
  return [...guesses, ...(byName ? [] : partialPackage(miss)), ...ignoredClassPath(scene, first), note('fix', fix)];
}

/** The loaders, other than those asked, that have defined a class of this name or have its file. */
export function findHolders(scene: Scene, name: string, asked: readonly ObservedLoader[]): Holder[] {
  return scene.otherLoaders(asked).flatMap((loader): Holder[] => {
    const cls = loader.loader.findLoaded(name);
    if (cls?.loader === loader.loader) return [{ loader, source: scene.sourceOf(cls) }];
    const [copy] = scene.copiesOf(`${name}.class`, [loader]);
    return copy ? [{ loader, source: copy.entry.label }] : [];
  });
}

function isByName({ kind }: Request): boolean {
  return kind === 'forName' || kind === 'loadClass';
}

function blameAnswer({ asked: [loader], wrongAnswer }: Miss): Note[] | undefined {
  if (wrongAnswer === undefined) return undefined;
  return verdict(
    `${loader.type}.loadClass returned ${wrongAnswer}`,
    'make it return the class of that name or throw ClassNotFoundException',
  );
}

/** A loader that was asked has the file, and still said no. */
function blameRefusal(scene: Scene, { name, asked }: Miss): Note[] | undefined {
  const [copy] = scene.copiesOf(`${name}.class`, asked);
  if (!copy) return undefined;
  const { loader, entry } = copy;
  const fact = `${entry.label} has the file, but loader ${loader.name} did not deliver it`;
  if (!entry.contents!.read(`${name}.class`)) {
    return verdict(`${entry.label} has the file, but it cannot be read`, `replace ${entry.label}`);
  }
  const isPlain = loader.loader.isPermanent || loader.type?.startsWith('java.net.');
  const guess = isPlain
    ? 'the entry did not exist, or lacked the file, when the loader first opened it; a loader opens an entry once'
    : `the code of ${loader.type} filters this name`;
  return [note('note', fact), note('maybe', guess)];
}

function blameOtherLoader(scene: Scene, miss: Miss): Note[] | undefined {
  const holders = findHolders(scene, miss.name, miss.asked);
  return holders.length > 0 ? blameVisibility(scene, miss.asked[0], holders, howToAskAnother(miss)) : undefined;
}

function howToAskAnother({ need, jdkCaller }: Miss): ((loader: string) => string) | null {
  if (jdkCaller === 'java/io/ObjectInputStream')
    return (loader) => `override ObjectInputStream.resolveClass to use ${loader}`;
  if (jdkCaller !== undefined) return null;
  if (need.kind === 'forName') return (loader) => `pass ${loader} to Class.forName`;
  return need.kind === 'loadClass' ? (loader) => `call loadClass on ${loader}` : null;
}

function blameDroppedPackage(name: string): Note[] | undefined {
  const library = DROPPED.find(([pattern]) => pattern.test(name))?.[1];
  if (library === undefined) return undefined;
  return verdict('its package left the JDK in Java 11', `add a jar of ${library} to the class path`);
}

/** Compiled code names a class, and its package is there without it: the mark of another version. */
function partialPackage({ name, asked }: Miss): Note[] {
  const packageName = packageOf(name);
  if (packageName === '') return [];
  const entries = asked.flatMap((loader) => loader.searchPath());
  const [label] = distinct(
    entries.filter(({ contents }) => contents?.filesIn(packageName).length).map((it) => it.label),
  );
  if (label === undefined) return [];
  return [note('maybe', `${label} is another version or incomplete: it has the package, but not this class`)];
}

function ignoredClassPath(scene: Scene, { loader }: ObservedLoader): Note[] {
  if (loader.kind !== 'app' || !scene.isJarLaunch) return [];
  return [
    note('note', "with -jar, the class path is the jar and its manifest's Class-Path; -cp and CLASSPATH are ignored"),
  ];
}
