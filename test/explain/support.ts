import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { compile, type Files, jar, type Outcome, readFiles, runJava, runMini } from '../support';

/** What the test programs share: making loaders, and swallowing what a step throws. */
export const KIT = `
import java.io.File;
import java.net.*;
public class Kit {
  public interface Step { void run() throws Throwable; }
  public static final ClassLoader APP = Kit.class.getClassLoader(), PLATFORM = ClassLoader.getPlatformClassLoader();
  public static void attempt(Step step) {
    try { step.run(); System.out.println("ok"); } catch (Throwable t) { System.out.println(t.getClass().getName()); }
  }
  /** The paths are taken as they are written, with or without a final slash. */
  public static URL[] urls(String... paths) throws Exception {
    URL[] urls = new URL[paths.length];
    for (int i = 0; i < paths.length; i++) urls[i] = new URL("file:" + new File("").getAbsolutePath() + "/" + paths[i]);
    return urls;
  }
  public static URLClassLoader loader(String name, ClassLoader parent, String... paths) throws Exception {
    return new URLClassLoader(name, urls(paths), parent);
  }
  public static URLClassLoader childFirst(String name, ClassLoader parent, String... paths) throws Exception {
    return new URLClassLoader(name, urls(paths), parent) {
      @Override protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        try { return loaded != null ? loaded : findClass(name); }
        catch (ClassNotFoundException notOurs) { return getParent().loadClass(name); }
      }
    };
  }
  public static Object create(ClassLoader loader, String name) throws Exception {
    return loader.loadClass(name).getConstructor().newInstance();
  }
  public static void run(ClassLoader loader, String name) throws Exception { ((Runnable) create(loader, name)).run(); }
}`;

/** Sources by class name: `{ 'a.B': 'public class B {}' }`. The package declaration is added. */
export function classes(bodies: Record<string, string>, classPath: string[] = [], resources: Files = {}) {
  const sources = Object.entries(bodies).map(([name, body]) => {
    const packageName = name.slice(0, Math.max(name.lastIndexOf('.'), 0));
    return [`${name.replaceAll('.', '/')}.java`, (packageName ? `package ${packageName}; ` : '') + body];
  });
  return compile({ ...Object.fromEntries(sources), ...resources }, { classPath });
}

/** A class `Main` whose main method has these statements, and may use `Kit`'s members. */
export function program(statements: string, others: Record<string, string> = {}, classPath: string[] = []) {
  const main = `import java.util.*; public class Main extends Kit { public static void main(String[] args) throws Throwable {${statements}} }`;
  return classes({ Kit: KIT, Main: main, ...others }, classPath);
}

/** Lays folders of classes out under new names. A name that ends in `.jar` is packed. */
export async function layOut(parts: Record<string, string>): Promise<Files> {
  const files: Files = {};
  for (const [name, folder] of Object.entries(parts)) {
    if (name.endsWith('.jar')) files[name] = readFileSync(await jar(folder));
    else for (const [path, bytes] of Object.entries(readFiles(folder))) files[`${name}/${path}`] = bytes;
  }
  return files;
}

export class Printed {
  /** The paragraphs that begin with `error[`, `warning[` or `why `. */
  readonly blocks: string[];

  constructor(
    readonly outcome: Outcome,
    text = outcome.stderr,
  ) {
    expect(outcome.stderr).not.toContain('has a bug');
    this.blocks = text.split(/^(?=error\[|warning\[|why )/m).filter((block) => /^(error\[|warning\[|why )/.test(block));
    this.blocks = this.blocks.map((block) => block.split(/\n\n(?! )/)[0].replace(/^ +/gm, ''));
  }

  get titles(): string[] {
    return this.blocks.map((block) => block.split('\n')[0]);
  }

  /** The one block whose first line has this text. */
  about(text: string): string {
    const found = this.blocks.filter((block) => block.split('\n')[0].includes(text));
    expect(found, `one block about "${text}" among\n${this.titles.join('\n')}\n`).toHaveLength(1);
    return found[0];
  }

  expect(title: string, ...lines: string[]): void {
    const block = this.about(title);
    for (const line of lines) expect(block).toContain(line);
  }
}

/** Runs a program under observation, and checks that it prints and ends as it does on `java`. */
export async function observed(files: Files, args = ['-cp', 'app', 'Main'], flags = ['--explain']): Promise<Printed> {
  const [want, got] = await Promise.all([runJava(args, { files }), runMini([...flags, ...args], { files })]);
  if (process.env.SHOW) console.log(got.stdout, got.stderr);
  expect({ stdout: got.stdout, status: got.status }, got.stderr).toEqual({ stdout: want.stdout, status: want.status });
  return new Printed(got);
}
