/** The little that runs before the main bundle: it loads that bundle, with the code that an earlier run compiled. */
import { fs } from '../host/builtins';
import { loadScript, optimizeLargeFunctions, restoreMachineCode, saveMachineCode } from '../host/engine';
import type { VM } from '../runtime/vm';
import { openInstallation } from '../startup/installation';
import type * as Main from './main';

const KIND = 'code';

/** Runs a command line, and ends the process. `root` is the folder of `package.json`. */
export function start(args: readonly string[], root: string): void {
  const installation = openInstallation(root);
  const { cache } = installation;
  const [bytecode, machineCode] = cache?.read(KIND, '', (entry) => entry.sections) ?? [];
  const path = `${root}/dist/main.js`;
  const script = loadScript<typeof Main>(path, fs.readFileSync(path, 'latin1'), bytecode);
  const loopBytes = fs.readFileSync(`${root}/dist/loop.wasm`);
  const restored = machineCode?.length ? restoreMachineCode(machineCode, loopBytes) : undefined;
  const restoreFlags = restored ? undefined : optimizeLargeFunctions();
  const loop = restored ?? new WebAssembly.Module(loopBytes);

  const afterRun = (vm: VM): void => {
    const claim = bytecode || !vm.options.share ? undefined : cache?.claim(KIND, '');
    if (!claim) return;
    const functions = WebAssembly.Module.exports(loop).map(({ name }) => vm.interpreter.imports[name]);
    const saved = saveMachineCode(loop, functions) ?? new Uint8Array(0);
    restoreFlags?.();
    cache?.write(claim, '', [script.bytecode(), saved]);
    claim.release();
  };
  script.exports.main({ args, installation, loop, afterRun });
}
