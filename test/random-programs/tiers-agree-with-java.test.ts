import { expect, test } from 'vitest';
import { compareTiers } from './compare';

test('random methods give the results of java in the loop, by default and when compiled at once', async () => {
  expect(await compareTiers(0, 4, 1500)).toEqual([]);
});
