import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import type { JavaObject } from '../../src';
import { createVM } from './package';

const vm = await createVM();
afterAll(() => vm.dispose());
const callbacks = await vm.loadClass('Callbacks');

test('a function is an instance of a functional interface', async () => {
  const list = await (await vm.loadClass('java.util.Arrays')).callStatic<JavaObject>('asList', 'ccc', 'a', 'bb');
  const byLength = await vm.implement('java.util.Comparator', (a: string, b: string) => a.length - b.length);
  await list.call('sort', await byLength.call('reversed'));
  await list.call('replaceAll', async (word: string) => sleep(1, word.toUpperCase()));
  expect(await list.toArray()).toEqual(['CCC', 'BB', 'A']);
});

test('an object implements an interface that is not public, and inherits its default methods', async () => {
  const methods = { name: () => 'you', times: (scale: bigint) => Number(scale), toString: () => 'mine' };
  const greeter = await vm.implement('Callbacks$Greeter', methods);
  expect([await callbacks.callStatic('greet', greeter), await greeter.call('toString')]).toEqual([
    'hello hello you',
    'mine',
  ]);
  await expect(vm.implement('Callbacks$Greeter', { name: () => '' })).rejects.toThrow(
    'int Callbacks$Greeter.times(long)',
  );
  await expect(vm.implement('Callbacks$Greeter', () => '')).rejects.toThrow('not a functional interface');
  await expect(vm.implement('Callbacks', {})).rejects.toThrow('Callbacks is not an interface');
});

test('a function is a native method, and can be replaced', async () => {
  await expect(callbacks.callStatic('addTwice', 1)).rejects.toThrow('UnsatisfiedLinkError');
  await callbacks.defineNative('add', (a: number, b: bigint) => BigInt(a) + b);
  expect(await callbacks.callStatic('addTwice', 21)).toBe(42n);
  await callbacks.defineNative('add', async () => 1);
  expect(await callbacks.callStatic('addTwice', 21)).toBe(1n);
  await callbacks.defineNative('describe', (self: JavaObject, bytes: Uint8Array) => `${self.className} ${bytes}`);
  expect(await (await callbacks.construct()).call('describe', Uint8Array.of(1, 2))).toBe('Callbacks 1,2');
  await expect(callbacks.defineNative('greet', () => '')).rejects.toThrow('It has: add(int, long), describe(byte[])');
});

test('a callback calls back on the thread that waits for it, whose locks it therefore holds', async () => {
  const nested = (depth: number): Promise<unknown> =>
    callbacks.callStatic('locked', async () => {
      await sleep(1);
      return depth === 0 ? callbacks.callStatic('threadName') : nested(depth - 1);
    });
  const names = await Promise.all(
    ['one', 'two'].map((name) => callbacks.callStatic('onThread', name, () => nested(3))),
  );
  expect(names).toEqual(['one', 'two']);
});

test('errors cross in both directions, and come back as themselves', async () => {
  const error = new RangeError('from JavaScript');
  const fail = () => Promise.reject(error);
  const integer = await vm.loadClass('java.lang.Integer');
  expect(await callbacks.callStatic('attempt', fail)).toBe('java.lang.RuntimeException: RangeError: from JavaScript');
  await expect(callbacks.callStatic('locked', fail)).rejects.toBe(error);
  await expect(callbacks.callStatic('onThread', 'other', fail)).rejects.toMatchObject({ cause: error });
  expect(await callbacks.callStatic('attempt', () => integer.callStatic('parseInt', 'x'))).toMatch(
    /^java.lang.NumberFormat/,
  );
  expect(await callbacks.callStatic('attempt', () => 'text')).toMatch(/ClassCastException.*getAsInt must be int/);
});
