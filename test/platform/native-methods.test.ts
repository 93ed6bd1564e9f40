import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { projectRoot } from '../support';
import { nativeMethods } from './native-methods';

test('the manual explains every missing native method of java.base', () => {
  const manual = fs.readFileSync(`${projectRoot}/docs/compatibility.md`, 'utf8');
  const methods = nativeMethods('java.base');
  const unexplained = methods.filter(({ name, standing }) => {
    const [className, method] = name.split('(')[0].split('.').slice(-2);
    const isListed = manual.includes(`| \`${className}\` |`) || manual.includes(`\`${method.replace(/[46]$/, '')}`);
    return standing === 'missing' && !isListed;
  });
  expect(methods.length).toBeGreaterThan(600);
  expect(unexplained).toEqual([]);
});
