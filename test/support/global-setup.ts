import { execFileSync } from 'node:child_process';
import { projectRoot, remove, scratch } from './folders';

/** Builds the command, so that no test runs stale code, and gives the run one home for its scratch folders. */
export default function setUp(): () => void {
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: projectRoot, stdio: 'inherit' });
  const home = scratch();
  process.env.MINI_JVM_TEST_SCRATCH = home;
  return () => remove(home);
}
