import * as path from 'node:path';
import { describe, test } from 'vitest';
import { compile, expectSameAsJava, folder, jar } from '../support';
import { assemble } from '../support/assembler';
import { withoutIdentities } from './support';

const library = () =>
  compile(
    {
      'module-info.java':
        'module lib { exports lib.api; exports lib.friends to app; provides Runnable with lib.internal.Secret; }',
      'lib/api/Api.java': 'package lib.api; public class Api { private static String hidden = "hidden"; }',
      'lib/friends/Friend.java': 'package lib.friends; public class Friend {}',
      'lib/internal/Secret.java':
        'package lib.internal; public class Secret implements Runnable { public void run() {} }',
    },
    { flags: ['--module-version', '1.2'] },
  );

const MAIN = `package app;
import java.lang.module.*;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.Callable;

public class Main {
  static void show(String title, Callable<Object> body) {
    try {
      System.out.println(title + ": " + body.call());
    } catch (Throwable e) {
      System.out.println(title + ": " + e);
    }
  }

  static Object open(Class<?> cls, String name) throws Exception {
    Field field = cls.getDeclaredField(name);
    field.setAccessible(true);
    return field.getName();
  }

  static ModuleLayer layer(String path, ClassLoader loader) {
    Configuration graph = ModuleLayer.boot().configuration().resolve(ModuleFinder.of(Path.of(path)), ModuleFinder.of(), Set.of("lib"));
    return loader == null ? ModuleLayer.boot().defineModulesWithOneLoader(graph, null) : ModuleLayer.boot().defineModules(graph, name -> loader);
  }

  static class Late {
    static Object use() { return java.util.logging.Level.class; }
  }

  public static void main(String[] args) {
    show("own module", () -> Main.class.getModule().getName());
    show("exported", () -> lib.api.Api.class.getModule().getDescriptor().toNameAndVersion());
    show("exported to friends", () -> lib.friends.Friend.class);
    show("not exported", () -> new lib.internal.Secret().getClass());
    show("by reflection", () -> Class.forName("lib.internal.Secret").getConstructor().newInstance().getClass());
    show("by a lookup", () -> java.lang.invoke.MethodHandles.lookup().findClass("lib.internal.Secret"));
    show("not open", () -> open(lib.api.Api.class, "hidden"));
    show("the platform is not open", () -> open(String.class, "value"));
    show("nor exported", () -> jdk.internal.misc.VM.isBooted());
    Callable<Object> logging = () -> java.util.logging.Level.class;
    show("not read", logging);
    ModuleLayer.boot().findModule("java.logging").ifPresent(Main.class.getModule()::addReads);
    show("the failure is remembered", logging);
    show("read at run time", Late::use);
    show("a version in a message", () -> (String) (Object) new lib.api.Api());
    show("a second layer", () -> (lib.api.Api) layer(args[0], null).findLoader("lib").loadClass("lib.api.Api").getConstructor().newInstance());
    ClassLoader loader = new ClassLoader() {};
    show("a layer on a loader", () -> layer(args[0], loader).modules());
    show("the same module again", () -> layer(args[0], loader).modules());
  }
}`;

/** Compiled as if nothing were encapsulated. */
async function application(): Promise<string> {
  const lib = await library();
  const open = ['lib/lib.internal', 'java.base/jdk.internal.misc'].flatMap((pkg) => ['--add-exports', `${pkg}=app`]);
  const flags = ['-p', lib, '--add-modules', 'java.logging', '--add-reads', 'app=java.logging', ...open];
  return compile({ 'module-info.java': 'module app { requires lib; }', 'app/Main.java': MAIN }, { flags });
}

describe('named modules and layers', () => {
  const launch = async (...flags: string[]) => {
    const [lib, app] = [await library(), await application()];
    await expectSameAsJava([...flags.map((flag) => flag.replace('APP', app).replace('LIB', lib)), lib], {
      normalize: withoutIdentities,
    });
  };
  const AS_MODULE = ['-p', `APP${path.delimiter}LIB`, '--add-modules', 'java.logging', '-m', 'app/app.Main'];

  test.concurrent('are encapsulated', () => launch(...AS_MODULE));
  test.concurrent('open up to --add-exports, --add-opens and --add-reads', () =>
    launch(
      ...['--add-exports=lib/lib.internal=app', '--add-exports=java.base/jdk.internal.misc=app'],
      ...['--add-opens=lib/lib.api=app', '--add-opens=java.base/java.lang=app', '--add-reads=app=java.logging'],
      ...AS_MODULE,
    ),
  );
  test.concurrent('are seen from the class path', () =>
    launch(
      '-p',
      'LIB',
      '--add-modules=lib',
      '--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED',
      '-cp',
      'APP',
      'app.Main',
    ),
  );
});

test('the boot loader searches --patch-module and -Xbootclasspath/a', async () => {
  const patch = await folder({ 'java/util/Patched.class': assemble({ name: 'java/util/Patched' }) });
  const inFolder = await compile({ 'boot/InFolder.java': 'package boot; public class InFolder {}' });
  const inJar = await jar(await compile({ 'jarred/InJar.java': 'package jarred; public class InJar {}' }), {
    manifest: 'Implementation-Version: 7\n',
  });
  const main = await compile({
    'Main.java': `public class Main { public static void main(String[] names) throws Exception {
      for (String name : names) {
        Class<?> cls = Class.forName(name);
        System.out.println(cls.getClassLoader() + " " + cls.getModule() + " " + Package.getPackage(cls.getPackageName()).getImplementationVersion());
      } } }`,
  });
  const flags = [`--patch-module=java.base=${patch}`, `-Xbootclasspath/a:missing:${inFolder}:${inJar}`, '-cp', main];
  await expectSameAsJava([...flags, 'Main', 'java.util.Patched', 'boot.InFolder', 'jarred.InJar'], {
    normalize: withoutIdentities,
  });
});
