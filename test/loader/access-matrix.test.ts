/**
 * JVMS 5.4.4, generated: member kind × modifier × relation of the two classes × same or other loader ×
 * bytecode, reflection or method handle. The accessors are assembled, since javac would refuse most of them.
 */
import { expect, test } from 'vitest';
import { type Files, folder } from '../support';
import { assemble, callsSuper, type ClassSource, u2 } from '../support/assembler';
import { expectProgramSameAsJava } from './support';

const MODIFIERS = ['public', 'protected', 'package', 'private'];
const TARGET = 'p/Target';
const LOOKUP = 'java/lang/invoke/MethodHandles$Lookup';
const [OBJECT, CLASS, STRING] = ['Ljava/lang/Object;', 'Ljava/lang/Class;', 'Ljava/lang/String;'];
const [HANDLE, TYPE] = ['Ljava/lang/invoke/MethodHandle;', 'Ljava/lang/invoke/MethodType;'];

interface Relation {
  name: string;
  pkg: string;
  isSubclass?: boolean;
  isNestmate?: boolean;
  /** The class of the receiver, which references name too. */
  via?: 'own' | 'sibling';
}

const RELATIONS: Relation[] = [
  { name: 'Nestmate', pkg: 'p', isNestmate: true },
  { name: 'Neighbour', pkg: 'p' },
  { name: 'NeighbourSubclass', pkg: 'p', isSubclass: true },
  { name: 'Stranger', pkg: 'q' },
  { name: 'Subclass', pkg: 'q', isSubclass: true },
  { name: 'SubclassOnItself', pkg: 'q', isSubclass: true, via: 'own' },
  { name: 'SubclassOnSibling', pkg: 'q', isSubclass: true, via: 'sibling' },
];

/** Constructors differ by their parameter. */
const parameterOf = (modifier: string) => 'ZBSI'[MODIFIERS.indexOf(modifier)];
const create = (name: string) => `new ${name}, dup, invokespecial ${name}.<init>()V`;

/** For each kind of member, the code of each way to use it. `owner` is the class to name. */
function uses(owner: string, modifier: string): Record<string, Record<string, string>> {
  const receiver = create(owner);
  const lookup = `invokestatic java/lang/invoke/MethodHandles.lookup()L${LOOKUP};, ldc class ${owner}`;
  const declared = (what: string, name: string, rest = '') =>
    `ldc class ${TARGET}, ldc "${name}", ${rest && 'aconst_null, '}invokevirtual java/lang/Class.getDeclared${what}(${STRING}${rest})Ljava/lang/reflect/${what};`;
  const call = (argumentTypes: string) => `invokevirtual java/lang/invoke/MethodHandle.invoke(${argumentTypes})V`;
  const field = (name: string, isStatic: boolean) => ({
    bytecode: isStatic ? `getstatic ${owner}.${name}:${STRING}` : `${receiver}, getfield ${owner}.${name}:${STRING}`,
    reflection: `${declared('Field', name)}, ${receiver}, invokevirtual java/lang/reflect/Field.get(${OBJECT})${OBJECT}`,
    lookup:
      `${lookup}, ldc "${name}", ldc class java/lang/String, invokevirtual ${LOOKUP}.find${isStatic ? 'Static' : ''}Getter(${CLASS}${STRING}${CLASS})${HANDLE}, ` +
      (isStatic ? call('') : `${receiver}, ${call(OBJECT)}`),
    constant: `ldc get${isStatic ? 'Static' : 'Field'} ${owner}.${name}:${STRING}`,
  });
  const method = (name: string, isStatic: boolean) => ({
    bytecode: isStatic ? `invokestatic ${owner}.${name}()V` : `${receiver}, invokevirtual ${owner}.${name}()V`,
    reflection: `${declared('Method', name, `[${CLASS}`)}, ${receiver}, aconst_null, invokevirtual java/lang/reflect/Method.invoke(${OBJECT}[${OBJECT})${OBJECT}`,
    lookup:
      `${lookup}, ldc "${name}", ldc type ()V, invokevirtual ${LOOKUP}.find${isStatic ? 'Static' : 'Virtual'}(${CLASS}${STRING}${TYPE})${HANDLE}, ` +
      (isStatic ? call('') : `${receiver}, ${call(OBJECT)}`),
    constant: `ldc invoke${isStatic ? 'Static' : 'Virtual'} ${owner}.${name}()V`,
  });
  const signature = `(${parameterOf(modifier)})V`;
  const constructor = {
    bytecode: `new ${TARGET}, iconst_0, invokespecial ${TARGET}.<init>${signature}`,
    reflection:
      `ldc class ${TARGET}, ldc type ${signature}, invokevirtual java/lang/invoke/MethodType.parameterArray()[${CLASS}, ` +
      `invokevirtual java/lang/Class.getDeclaredConstructor([${CLASS})Ljava/lang/reflect/Constructor;, ` +
      `aconst_null, invokevirtual java/lang/reflect/Constructor.newInstance([${OBJECT})${OBJECT}`,
    lookup: `${lookup}, ldc type ${signature}, invokevirtual ${LOOKUP}.findConstructor(${CLASS}${TYPE})${HANDLE}`,
    constant: `ldc newInvokeSpecial ${TARGET}.<init>${signature}`,
  };
  return {
    field: field(`${modifier}Field`, false),
    staticField: field(`${modifier}StaticField`, true),
    method: method(`${modifier}Method`, false),
    staticMethod: method(`${modifier}StaticMethod`, true),
    ...(owner === TARGET && { constructor }),
  };
}

function targetClass(nestmates: string[]): ClassSource {
  const declare = <Member>(members: (flags: string, name: string) => [string, Member][]) =>
    Object.fromEntries(MODIFIERS.flatMap((name) => members(name === 'package' ? '' : `${name} `, name)));
  return {
    name: TARGET,
    fields: declare((flags, name) => [
      [`${flags}${name}Field:${STRING}`, {}],
      [`${flags}static ${name}StaticField:${STRING}`, {}],
    ]),
    methods: {
      'public <init>()V': callsSuper(),
      ...declare((flags, name) => [
        [`${flags}${name}Method()V`, 'return'],
        [`${flags}static ${name}StaticMethod()V`, 'return'],
        [`${flags}<init>(${parameterOf(name)})V`, callsSuper()],
      ]),
    },
    attributes: (pool) => [['NestMembers', u2(nestmates.length, ...nestmates.map((name) => pool.class(name)))]],
  };
}

/** One class for each cell, because the verifier rejects a whole class for one access. */
function accessorClasses(): ClassSource[] {
  return RELATIONS.flatMap(({ name: relation, pkg, isSubclass, isNestmate, via }) =>
    MODIFIERS.flatMap((modifier) => {
      const superclass = isSubclass ? TARGET : undefined;
      const owner = via === 'own' ? 'SELF' : via === 'sibling' ? 'r/Sibling' : TARGET;
      return Object.entries(uses(owner, modifier)).flatMap(([kind, ways]) =>
        Object.entries(ways).map(([way, code]): ClassSource => {
          const name = `${pkg}/${relation}_${modifier}_${kind}_${way}`;
          return {
            name,
            superclass,
            methods: {
              'public <init>()V': callsSuper(superclass),
              'public static run()V': `${code.replaceAll('SELF', name)}\nreturn`,
            },
            attributes: (pool) => (isNestmate ? [['NestHost', u2(pool.class(TARGET))]] : []),
          };
        }),
      );
    }),
  );
}

test('every cell of the access matrix has the outcome that it has on java', async () => {
  const accessors = accessorClasses();
  const nestmates = accessors.map(({ name }) => name).filter((name) => name.includes('Nestmate'));
  const sibling = { name: 'r/Sibling', superclass: TARGET, methods: { 'public <init>()V': callsSuper(TARGET) } };
  const files: Files = { 'cells.txt': accessors.map(({ name }) => name).join('\n') };
  for (const source of [targetClass(nestmates), sibling, ...accessors])
    files[`${source.name}.class`] = assemble(source);

  const { stdout } = await expectProgramSameAsJava(['RunAccessMatrix', await folder(files)]);
  for (const outcome of ['allowed', 'IllegalAccessError', 'IllegalAccessException', 'VerifyError']) {
    expect(stdout).toContain(`: ${outcome}`);
  }
  expect(stdout.match(/^(same|other) /gm)).toHaveLength(2 * accessors.length);
  expect(stdout).not.toMatch(/NoSuch|ClassFormat|NoClassDef/);
});
