import { expect, test } from 'vitest';
import { runScript } from './programs';

async function expectSameFromBoth(script: (vm: string) => string) {
  const [want, got] = await Promise.all([runScript(script('jvm')), runScript(script('mini'))]);
  expect(want.stdout).not.toBe('');
  expect(got).toEqual(want);
}

test.for([
  ['a slow pipe loses nothing', '$vm Plumbing write 4096000 | { sleep 1; cksum; }'],
  ['a closed pipe hangs nothing', '$vm Plumbing write-until-closed | head -1'],
  [
    'input comes from a pipe or a file',
    'seq 200000 > f; cat f | $vm Plumbing copy | cksum; $vm Plumbing copy < f | cksum',
  ],
  ['a waiting reader blocks neither other threads nor the exit', 'mkfifo f; $vm Plumbing leave-a-reader <> f'],
  [
    'input is left for a child process',
    '{ until [ -e started ]; do sleep 0.1; done; echo later; } | $vm Plumbing share-input',
  ],
  [
    'the console of a terminal hides a password',
    `export -f $vm; { until grep -qs password log; do sleep 0.1; done; echo secret; until grep -q letters log; do sleep 0.1; done; } |
     SHELL=$BASH script -qc "$vm Plumbing console" /dev/null > log; cat log`,
  ],
  ['input from a file can be skipped and mapped', 'seq 9 > f; { read first; $vm Plumbing seek-input; } < f'],
  ['changes to a mapped file are there after the exit', '$vm Plumbing map; cat mapped'],
  [
    'a lock keeps mini-jvm out of its range until its holder ends',
    `coproc $vm Plumbing lock 0; read held <&\${COPROC[0]}; echo $held
     mini Plumbing lock 5 < /dev/null; mini Plumbing lock 10 < /dev/null
     echo >&\${COPROC[1]}; wait; mini Plumbing lock 5 < /dev/null`,
  ],
])('%s', ([, script]) => expectSameFromBoth((vm) => `vm=${vm}; ${script}`));
