// Installs the Debian packages named in the given files, one a line, unless they are there already.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const names = process.argv.slice(2).flatMap((file) => readFileSync(file, 'utf8').match(/^[a-z0-9][\w.+-]+/gm) ?? []);
const isInstalled = (name) =>
  spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}', name], { encoding: 'utf8' }).stdout === 'installed';
const missing = [...new Set(names)].filter((name) => !isInstalled(name)).join(' ');

if (missing !== '') {
  const apt = 'DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300';
  const install = `${apt} update && ${apt} install -y --no-install-recommends ${missing}`;
  if (
    process.getuid() !== 0 ||
    spawnSync('sh', ['-c', install], { stdio: ['ignore', 'ignore', 'inherit'] }).status !== 0
  ) {
    console.error(`These Debian packages are needed. Install them with:\n  sudo apt-get install ${missing}`);
    process.exit(1);
  }
}
