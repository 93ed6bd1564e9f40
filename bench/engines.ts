import { spawnSync } from 'node:child_process';
import { jdkTool, miniCommand } from '../test/support';

/** The command of each VM that is measured. */
export const ENGINES = {
  'mini -Xint': [...miniCommand, '-Xint'],
  'java -Xint': [jdkTool('java'), '-Xint'],
  'java -zero': [jdkTool('java'), '-zero'],
  mini: miniCommand,
  'mini -Xshare:off': [...miniCommand, '-Xshare:off'],
  java: [jdkTool('java')],
};

export type Engine = keyof typeof ENGINES;

export function hasCompiler(engine: Engine): boolean {
  return engine === 'mini' || engine === 'java';
}

/** Zero is a separate package, which few machines have. */
export function isInstalled(engine: Engine): boolean {
  const [command, ...args] = ENGINES[engine];
  return engine !== 'java -zero' || spawnSync(command, [...args, '-version']).status === 0;
}
