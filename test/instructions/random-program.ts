// Writes random but valid and terminating Java methods, to set the interpreter, the compiler and java against each other.
import { SeededRandom } from './seeded-random';

type Type = 'int' | 'long' | 'float' | 'double';

const TYPES: Type[] = ['int', 'int', 'int', 'long', 'long', 'float', 'double'];

const CONSTANTS: Record<Type, string[]> = {
  int: ['0', '1', '-1', '2', '3', '7', '8', '31', '32', '-128', '255', '65536', '0x7fffffff', '0x80000000'],
  long: ['0L', '1L', '-1L', '16L', '63L', '0xffffffffL', '0x80000000L', '0x123456789abL', 'Long.MIN_VALUE'],
  float: ['0f', '-0f', '1f', '0.1f', '-2.5f', '3e9f', 'Float.NaN'],
  double: ['0d', '-0d', '1d', '0.1', '-7.25', '1e19', 'Double.POSITIVE_INFINITY'],
};

const ARRAYS: Record<Type, string[]> = {
  int: ['ints', 'ints', 'bytes', 'chars', 'shorts'],
  long: ['longs'],
  float: ['floats'],
  double: ['doubles'],
};

/** The state that the methods share, and the classes whose virtual method they call. */
const SUPPORT = `
    static int intStatic; static long longStatic; static float floatStatic; static double doubleStatic;
    static int[] ints; static byte[] bytes; static char[] chars; static short[] shorts;
    static long[] longs; static float[] floats; static double[] doubles;
    static Node[] nodes;

    static class Node {
        int intField; long longField; float floatField; double doubleField;
        int apply(int n) { return n + intField; }
    }
    static class Doubling extends Node { int apply(int n) { return intField += n * 2; } }
    static class Dividing extends Node { synchronized int apply(int n) { return 1000 / (n & 15); } }

    static void reset() {
        intStatic = 1; longStatic = 2; floatStatic = 3; doubleStatic = 4;
        ints = new int[] {3, 1, 4, 1, 5, 9, 2, 6}; bytes = new byte[8]; chars = new char[8]; shorts = new short[8];
        longs = new long[8]; floats = new float[8]; doubles = new double[8];
        nodes = new Node[] {new Node(), new Doubling(), new Node(), new Dividing(), new Node(), new Node(), new Doubling(), null};
    }

    static long mix(long hash, long value) { return (hash ^ value) * 0x9E3779B97F4A7C15L + (hash >>> 29); }
    static long mix(long hash, double value) { return mix(hash, Double.doubleToLongBits(value)); }

    static long state() {
        long hash = mix(mix(mix(intStatic, longStatic), floatStatic), doubleStatic);
        for (int i = 0; i < 8; i++) {
            hash = mix(mix(mix(mix(mix(mix(mix(hash, ints[i]), bytes[i]), chars[i]), shorts[i]), longs[i]), floats[i]), doubles[i]);
            Node node = nodes[i];
            if (node != null) hash = mix(mix(mix(mix(hash, node.intField), node.longField), node.floatField), node.doubleField);
        }
        return hash;
    }`;

const RESULT = 'mix(mix(mix(mix(mix(mix(mix(int0, int1), long0), long1), float0), float1), double0), double1)';

/** Methods below this number call no other, which bounds the running time. */
const LEAVES = 6;

class Generator extends SeededRandom {
  private counters: string[] = [];
  private names = 0;
  private mayCall = false;

  private local(type: Type): string {
    return `${type}${this.below(2)}`;
  }

  /** Mostly within bounds. */
  private index(depth: number): string {
    if (this.counters.length > 0 && this.below(2) === 0)
      return `${this.pick(this.counters)}${this.pick(['', '', ' + 1', ' >> 1'])}`;
    return `${this.value('int', depth - 1)} & ${this.below(12) === 0 ? 9 : 7}`;
  }

  private variable(type: Type, depth: number): string {
    if (depth <= 0 || this.below(2) === 0) return this.local(type);
    return this.oneOf(
      () => `${type}Static`,
      () => `node.${type}Field`,
      () => `${this.pick(ARRAYS[type])}[${this.index(depth)}]`,
      () => (type === 'int' ? `array[${this.index(depth)}]` : this.local(type)),
    );
  }

  private operator(type: Type): string {
    const integral = type === 'int' || type === 'long' ? ['+', '-', '*', '&', '|', '^', '<<', '>>', '>>>'] : [];
    return this.pick(['+', '-', '*', this.pick(['/', '%']), ...integral]);
  }

  private value(type: Type, depth: number): string {
    if (depth <= 0) return this.below(3) === 0 ? `(${this.pick(CONSTANTS[type])})` : this.local(type);
    const operand = (of = type) => this.value(of, depth - 1 - this.below(2));
    const binary = () => `(${operand()} ${this.operator(type)} ${operand()})`;
    return this.oneOf(
      binary,
      binary,
      binary,
      () => `((${type}) ${this.variable(type, depth)})`,
      () =>
        `((${type}) ${this.pick(['', '', '', '(byte) ', '(char) ', '(short) ', '- '])}${operand(this.pick(TYPES))})`,
      () => `(${this.condition(depth - 1)} ? ${operand()} : ${operand()})`,
      () => `((${type}) (${this.assignment(type, depth - 1)}))`,
      () => `Math.${this.pick(['min', 'max'])}(${operand()}, ${operand()})`,
      () => `((${type}) ${this.call(depth)})`,
    );
  }

  private call(depth: number): string {
    const argument = (type: Type) => this.value(type, depth - 2);
    if (!this.mayCall || this.below(2) === 0) return `node.apply(${argument('int')})`;
    return `method${this.below(LEAVES)}(${argument('int')}, ${argument('long')}, ${argument('double')})`;
  }

  private condition(depth: number): string {
    const type = this.pick(TYPES);
    const comparison = () =>
      `${this.value(type, depth)} ${this.pick(['<', '<=', '==', '!=', '>=', '>'])} ${this.value(type, depth - 1)}`;
    if (depth <= 0) return comparison();
    return this.oneOf(
      comparison,
      comparison,
      () => `!(${comparison()})`,
      () => `(${this.condition(depth - 1)} ${this.pick(['&&', '||'])} ${this.condition(depth - 1)})`,
      () => this.pick(['node == null', 'node instanceof Doubling', 'array != ints']),
    );
  }

  private assignment(type: Type, depth: number): string {
    const target = this.variable(type, depth);
    return this.oneOf(
      () => `${target} ${this.operator(type)}= ${this.value(type, depth)}`,
      () => `${target} += ${this.value(type, depth)}`,
      () => `${this.local(type)} = ${this.value(type, depth)}`,
      () => this.pick([`${target}++`, `--${target}`]),
    );
  }

  private loop(depth: number): string {
    const counter = `i${this.names++}`;
    const limit = this.pick(['3', '7', '8', '(int0 & 7)', 'ints.length']);
    this.counters.push(counter);
    const body = this.block(depth);
    this.counters.pop();
    const header = this.pick([
      `int ${counter} = 0; ${counter} < ${limit}; ${counter}++`,
      `int ${counter} = 0; ${counter} <= ${limit}; ${counter} += 2`,
      `int ${counter} = ${limit} - 1; ${counter} >= 0; ${counter}--`,
    ]);
    return `${counter}Loop: for (${header}) ${body}`;
  }

  private jump(): string {
    const inLoops = this.counters.flatMap((counter) => [`break ${counter}Loop`, `continue ${counter}Loop`]);
    return this.pick([`return ${RESULT}`, 'throw new IllegalStateException()', ...inLoops, ...inLoops]);
  }

  private statement(depth: number): string {
    const assign = () => `${this.assignment(this.pick(TYPES), 3)};`;
    if (depth <= 0) return assign();
    const block = () => this.block(depth - 1);
    const caught = () =>
      this.pick(['ArithmeticException', 'IndexOutOfBoundsException', 'RuntimeException', 'RuntimeException']);
    return this.oneOf(
      assign,
      assign,
      () => this.loop(depth - 1),
      () => this.loop(depth - 1),
      () => `if (${this.condition(2)}) ${block()} else ${block()}`,
      () => `if (${this.condition(1)} && (${this.local('int')} & 3) == 1) ${this.jump()};`,
      () => `try ${block()} catch (${caught()} e${this.names++}) ${block()}`,
      () => `try ${block()} finally ${this.block(0)}`,
      () => `synchronized (nodes) ${block()}`,
      () => {
        const stride = this.pick([1, 1, 50]);
        const cases = [0, 1, 3].map((key) => `case ${key * stride}: ${block()} ${this.pick(['break;', ''])}`);
        return `switch ((${this.value('int', 2)} & 3) * ${stride}) { ${cases.join('\n')} default: ${this.block(0)} }`;
      },
      () =>
        this.oneOf(
          () => `node = nodes[${this.index(2)}];`,
          () => `nodes[${this.below(7)}] = node = new ${this.pick(['Node', 'Doubling'])}();`,
          () => `array = ${this.condition(1)} ? ints : new int[7 + (${this.value('int', 1)} & 3)];`,
          () => `if (${this.condition(1)}) node = (Doubling) nodes[${this.below(3) * 5 + 1} & 7];`,
        ),
    );
  }

  private block(depth: number, statements = 1 + this.below(3)): string {
    return `{\n${Array.from({ length: statements }, () => this.statement(depth)).join('\n')}\n}`;
  }

  method(number: number): string {
    this.mayCall = number >= LEAVES;
    return `
      static long method${number}(int int0, long long0, double double0) {
        int int1 = int0 >> 3; long long1 = ~long0; float float0 = int0, float1 = 0.5f; double double1 = long0;
        Node node = nodes[int0 & 3]; int[] array = ints;
        try ${this.mayCall ? this.block(2 + (number % 2), 3) : this.block(number % 3)} catch (${this.mayCall ? 'Runtime' : 'NullPointer'}Exception e) { int1 += e.getClass().getName().length(); }
        return ${RESULT};
      }`;
  }
}

/** The source of a class Main that runs each of its random methods `rounds` times and prints a digest for each. */
export function randomProgram(seed: number, methods: number, rounds: number): string {
  const generator = new Generator(seed);
  const numbers = Array.from({ length: methods }, (_, number) => number);
  return `public class Main {${SUPPORT}
    ${numbers.map((number) => generator.method(number)).join('\n')}

    static long call(int method, int a, long b, double c) {
      switch (method) {
        ${numbers.map((number) => `case ${number}: return method${number}(a, b, c);`).join('\n')}
        default: throw new Error();
      }
    }

    public static void main(String[] args) {
      for (int method = 0; method < ${methods}; method++) {
        long hash = method;
        for (int round = 0; round < ${rounds}; round++) {
          if (round % 8 == 0) {
            if (round > 0) hash = mix(hash, state());
            reset();
          }
          try {
            hash = mix(hash, call(method, (int) (hash >> round % 64), hash >> round % 61, (hash >> 50) / 8.0));
          } catch (RuntimeException e) {
            hash = mix(hash, e.getClass().getName().length());
          }
        }
        System.out.println(new StringBuilder("method").append(method).append(' ').append(mix(hash, state())));
      }
    }
  }`;
}
