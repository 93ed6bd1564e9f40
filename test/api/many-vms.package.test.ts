import { expect, test } from 'vitest';
import { runScript } from './package';

test('200 VMs, created and disposed of, leave memory flat', async () => {
  const megabytes: number[] = await runScript('many-vms.mjs', '200');
  const least = (from: number, to: number) => Math.min(...megabytes.slice(from, to));
  console.log(`resident memory: ${least(20, 60)} MB after 20 to 60 VMs, ${least(160, 200)} MB after 160 to 200`);
  // A single VM that stayed would hold about 7 MB.
  expect(least(160, 200) - least(20, 60)).toBeLessThan(40);
});
