// Lists the native methods of the class library as implemented, unreachable on this VM, or missing.
import { parseArgs } from 'node:util';
import { nativeMethods, type Standing } from '../test/platform/native-methods';

const USAGE =
  'npm run natives -- [--all] [MODULE]...\n\nThe module is java.base by default. --all also lists the implemented methods.';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { all: { type: 'boolean' }, help: { type: 'boolean' } },
});

if (values.help) {
  console.log(USAGE);
} else {
  const methods = (positionals.length > 0 ? positionals : ['java.base']).flatMap(nativeMethods);
  for (const { standing, name, reason } of methods) {
    if (values.all || standing !== 'implemented')
      console.log(`${standing.padEnd(12)}${name}${reason ? `  (${reason})` : ''}`);
  }
  const count = (standing: Standing): string =>
    `${methods.filter((method) => method.standing === standing).length} ${standing}`;
  console.log(
    `\n${methods.length} native methods: ${count('implemented')}, ${count('unreachable')}, ${count('missing')}`,
  );
}
