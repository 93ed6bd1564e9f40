import * as fs from 'node:fs';
import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, folder, jar, readFiles, runMini } from '../support';
import { expectProgramSameAsJava } from './support';

test.concurrent.each([
  ['the VM asks the defining loader once, and takes any answer', 'Delegation'],
  ['defining classes, hidden ones included', 'Defining'],
  ['threads that race for a class', 'ParallelLoading'],
  ['an unreachable loader is collected', 'Unloading'],
  ['what initialises a class, and how that fails', 'Initialization'],
])('%s', async (_, main) => {
  await expectProgramSameAsJava([main]);
});

test('-Djava.system.class.loader', async () => {
  await expectProgramSameAsJava([
    '-Xshare:off',
    '-Djava.system.class.loader=CustomSystemLoader',
    'CustomSystemLoader$Main',
  ]);
});

const PLUGIN = {
  'plug/Service.java': `package plug;
    @Mark public class Service implements java.util.concurrent.Callable<Object> { public Object call() { return new Helper().toString(); } }`,
  'plug/Helper.java': 'package plug; class Helper { public String toString() { return "helped"; } }',
  'plug/Mark.java':
    'package plug; import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) public @interface Mark {}',
  'plug/Face.java': 'package plug; public interface Face {}',
  'plug/Data.java': 'package plug; public class Data implements java.io.Serializable {}',
  'plug/Database.java': `package plug; import java.sql.*;
    public class Database implements java.util.concurrent.Callable<Object> {
      public Object call() throws Exception {
        Class<?>[] faces = {Driver.class};
        DriverManager.registerDriver((Driver) java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(), faces, (proxy, method, args) -> method.getName().equals("toString") ? "driver" : true));
        return DriverManager.getDriver("jdbc:plug:").toString();
      }
    }`,
  'plug/note.txt': 'a note',
  'META-INF/services/java.util.concurrent.Callable': 'plug.Service\n',
};

test('URLClassLoader, services, drivers, proxies, annotations, serialisation and javax.tools', async () => {
  const classes = await compile(PLUGIN);
  const { 'plug/Service.class': service, 'plug/Helper.class': helper } = readFiles(classes);
  const sealed = await jar(await folder({ 'plug/Service.class': service, 'plug/Helper.class': helper }), {
    manifest: 'Sealed: true\n',
  });
  const front = await jar(await folder({ 'plug/Service.class': service }), { manifest: 'Class-Path: lib/rest.jar\n' });
  const home = await folder({
    'front.jar': fs.readFileSync(front),
    'lib/rest.jar': fs.readFileSync(await jar(classes)),
  });
  await expectProgramSameAsJava(['LibraryLoaders', classes, path.join(home, 'front.jar'), sealed]);
});

test("a user's native library is refused", async () => {
  const classes = await compile({
    'Main.java': 'public class Main { public static void main(String[] args) { System.loadLibrary("plug"); } }',
  });
  const files = { 'libplug.so': 'anything' };
  const { stderr, status } = await runMini(['-cp', classes, '-Djava.library.path=.', 'Main'], { files });
  expect(stderr).toContain('UnsatisfiedLinkError: <cwd>/libplug.so: mini-jvm cannot load native libraries');
  expect(status).toBe(1);
});
