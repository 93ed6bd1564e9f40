import { expect, test } from 'vitest';
import { compile, expectSameAsJava, folder } from '../support';
import { assemble } from '../support/assembler';

const MAIN = `
import java.lang.invoke.MethodHandles;
import java.nio.file.*;

public class Main extends ClassLoader {
    static byte[] read(String folder, String name) throws Exception {
        return Files.readAllBytes(Path.of(folder, name + ".class"));
    }

    static void link(Class<?> type) {
        try {
            type.getFields();
            System.out.println("linked");
        } catch (LinkageError e) {
            System.out.println(e.toString().lines().findFirst().get());
        }
    }

    Class<?> define(byte[] bytes) {
        return defineClass(null, bytes, 0, bytes.length);
    }

    public static void main(String[] args) throws Exception {
        link(new Main().define(read(args[0], "Merging")));
        Main withOwnAnimal = new Main();
        withOwnAnimal.define(read(args[0], "Animal"));
        link(withOwnAnimal.define(read(args[0], "Merging")));

        link(Class.forName("Reading", false, Main.class.getClassLoader()));
        try {
            link(MethodHandles.lookup().defineHiddenClass(read(args[0], "Reading"), false).lookupClass());
        } catch (VerifyError e) {
            System.out.println(e.toString().lines().findFirst().get());
        }
    }
}`;

test('the verifier tells a class from another of the same name', async () => {
  const classes = await folder({
    'Animal.class': assemble({ name: 'Animal' }),
    'Cat.class': assemble({ name: 'Cat', superclass: 'Animal' }),
    'Dog.class': assemble({ name: 'Dog', superclass: 'Animal' }),
    // The common superclass of the two is the parent loader's Animal, whatever this class's loader calls so.
    'Merging.class': assemble({
      name: 'Merging',
      version: 49,
      methods: { 'static either(LCat;LDog;)LAnimal;': 'aload_0, dup, ifnull end, pop, aload_1, end: areturn' },
    }),
    // In a hidden class the field's owner is that class, but the parameter's type is still the ordinary one.
    'Reading.class': assemble({
      name: 'Reading',
      fields: { 'value:I': {} },
      methods: { 'static read(LReading;)I': 'aload_0, getfield Reading.value:I, ireturn' },
    }),
  });
  const { stdout } = await expectSameAsJava([
    '-cp',
    `${await compile({ 'Main.java': MAIN })}:${classes}`,
    'Main',
    classes,
  ]);
  expect(stdout).toMatch(/^(linked\n.*VerifyError.*\n){2}$/);
});
