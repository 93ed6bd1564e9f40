import { expect, test } from 'vitest';
import { unbalancedMonitors, unusualBytecode } from './cases/unusual-bytecode';
import { expectSameVerdicts } from './judge';

test.each([
  ['stack shuffles, wide forms, odd control flow and subroutines', unusualBytecode],
  ['unbalanced monitors', unbalancedMonitors],
])('%s behave as on java', async (_, cases) => {
  for (const [label, verdict] of await expectSameVerdicts(cases)) expect(verdict, label).toMatch(/^ran /);
});
