/** Call sites that javac does not write: each is either linked directly or left to the library, and must not show which. */
import { describeScenarios, mainOf, type Scenario } from '../loader/scenarios';

const INVOKE = 'Ljava/lang/invoke/';
const [OBJECT, STRING, TYPE] = ['Ljava/lang/Object;', 'Ljava/lang/String;', `${INVOKE}MethodType;`];
const LEADING = `${INVOKE}MethodHandles$Lookup;${STRING}`;
const METAFACTORY = `invokeStatic java/lang/invoke/LambdaMetafactory.metafactory(${LEADING}${TYPE}${TYPE}${INVOKE}MethodHandle;${TYPE})${INVOKE}CallSite;`;
const ALTERNATE = `invokeStatic java/lang/invoke/LambdaMetafactory.altMetafactory(${LEADING}${TYPE}[${OBJECT})${INVOKE}CallSite;`;
const CONCAT = `invokeStatic java/lang/invoke/StringConcatFactory.makeConcatWithConstants(${LEADING}${TYPE}${STRING}[${OBJECT})${INVOKE}CallSite;`;
const SUPPLIER = 'java/util/function/Supplier';
const GET = `invokeinterface ${SUPPLIER}.get()${OBJECT}`;
const FAILS = 'BootstrapMethodError';

const A = `import java.lang.invoke.*; public abstract class A {
  public static String text() { return "text"; }
  public static String of(Object o) { return "of " + o; }
  public static void nothing() {}
  public static int number() { return 7; }
  public static String field = "field";
  public interface Unit { Object get(); }
  public interface Saved extends java.io.Serializable { Object get(); }
  public interface Failing { Object VALUE = 1 / "".length(); default void other() {} Object get(); }
  public static Object all(MethodHandles.Lookup l, String n, Class<?> t, Object... rest) { return java.util.Arrays.deepToString(rest); }
  public static Object same(MethodHandles.Lookup l, String n, Class<?> t, Object value) { return value; }
  public static Object array(MethodHandles.Lookup l, String n, Class<?> t) { return new String[] {"a", "b"}; }
}`;

function scenario(code: string, shows: string): Scenario {
  return { sources: [A], assembled: [mainOf(`${code}\nareturn`, { version: 61 })], shows };
}

function supplier(implementation: string, enforced = `()${OBJECT}`, type = SUPPLIER): string {
  return `invokedynamic get()L${type}; ${METAFACTORY} type ()${OBJECT} ${implementation} type ${enforced}`;
}

function constant(type: string, method: string, rest = ''): string {
  const parameters = { all: `[${OBJECT}`, same: OBJECT, array: '' }[method];
  return `dynamic c:${type} invokeStatic ~/A.${method}(${LEADING}Ljava/lang/Class;${parameters})${OBJECT} ${rest} end`;
}

const TEXT = `invokeStatic ~/A.text()${STRING}`;
const alternate = (extras: string): string =>
  `invokedynamic get()L${SUPPLIER}; ${ALTERNATE} type ()${OBJECT} ${TEXT} type ()${STRING} ${extras}`;
const INTERFACES = `invokevirtual java/lang/Object.getClass()Ljava/lang/Class;
  invokevirtual java/lang/Class.getInterfaces()[Ljava/lang/Class;
  invokestatic java/util/Arrays.toString([${OBJECT})${STRING}`;

describeScenarios('lambdas, concatenations and dynamic constants', {
  'a plain lambda': scenario(`${supplier(TEXT)}\n${GET}`, 'text'),
  'a result that is boxed': scenario(`${supplier('invokeStatic ~/A.number()I')}\n${GET}`, '7'),
  'no result where one is needed': scenario(supplier('invokeStatic ~/A.nothing()V'), FAILS),
  'too few arguments': scenario(supplier(`invokeStatic ~/A.of(${OBJECT})${STRING}`), FAILS),
  'a field as the implementation': scenario(supplier(`getStatic ~/A.field:${STRING}`), FAILS),
  'a missing implementation': scenario(supplier(`invokeStatic ~/A.gone()${STRING}`), 'NoSuchMethodError'),
  'a missing enforced type': scenario(supplier(TEXT, '()L~/Gone;'), 'NoClassDefFoundError'),
  'the constructor of an abstract class': scenario(
    `${supplier('newInvokeSpecial ~/A.<init>()V')}\n${GET}`,
    'InstantiationError',
  ),
  'a class in place of the interface': scenario(supplier(TEXT, undefined, '~/A'), FAILS),
  'an interface whose initialiser fails': scenario(supplier(TEXT, undefined, '~/A$Failing'), 'InternalError'),
  'serialisable by accident': scenario(`${supplier(TEXT, undefined, '~/A$Saved')}\n${INTERFACES}`, '[interface'),
  'a captured value of a subtype': scenario(
    `ldc "x"\ninvokedynamic get(${STRING})L${SUPPLIER}; ${METAFACTORY} type ()${OBJECT} invokeStatic ~/A.of(${OBJECT})${STRING} type ()${OBJECT}`,
    FAILS,
  ),
  'markers and bridges': scenario(
    `${alternate(`7 2 class ~/A$Unit class ${SUPPLIER} 1 type ()${STRING}`)}\n${INTERFACES}`,
    '[interface',
  ),
  'a marker that is a class': scenario(alternate('2 1 class ~/A'), FAILS),
  'too many alternate arguments': scenario(alternate('0 0'), FAILS),
  'too few markers': scenario(alternate('2 2 class ~/A$Unit'), FAILS),

  'constants in a recipe': scenario(
    `iconst_1\ninvokedynamic c(I)${STRING} ${CONCAT} "\\u0002<\\u0001>\\u0002" "$&\\u0001" "b"`,
    '$&',
  ),
  'a constant that is no string': scenario(`invokedynamic c()${STRING} ${CONCAT} "n\\u0002" 2.5d`, 'n2.5'),
  'only text': scenario(`invokedynamic c()${STRING} ${CONCAT} "only"`, 'only'),
  'an operand too many': scenario(`iconst_1\ninvokedynamic c(I)${STRING} ${CONCAT} "none"`, FAILS),
  'a constant too few': scenario(`invokedynamic c()${STRING} ${CONCAT} "\\u0002"`, FAILS),
  'a result that is no string': scenario(`invokedynamic c()Ljava/lang/Integer; ${CONCAT} "a"`, FAILS),

  'static arguments of every kind': scenario(
    `ldc ${constant(OBJECT, 'all', `1 2L 3f 4d "s" class ~/A type (I)V ${TEXT}`)}`,
    '[1, 2',
  ),
  'one argument that is an array': scenario(`ldc ${constant(OBJECT, 'all', constant(OBJECT, 'array'))}`, '[[a, b]]'),
  'a primitive constant': scenario(
    `ldc2_w ${constant('J', 'same', '5')}\ninvokestatic java/lang/Long.toString(J)${STRING}`,
    '5',
  ),
  'a constant of the wrong type': scenario(`ldc ${constant('Ljava/lang/Thread;', 'same', '5')}`, FAILS),
});
