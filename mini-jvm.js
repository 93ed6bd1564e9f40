#!/usr/bin/env node
'use strict';

const bundle = `${__dirname}/dist/start.cjs`;
if (!require('node:fs').existsSync(bundle)) {
  console.error('mini-jvm: setting up this checkout, which happens once');
  const setUp = `${__dirname}/scripts/set-up.mjs`;
  const { status } = require('node:child_process').spawnSync(process.execPath, [setUp], { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}
require(bundle).start(process.argv.slice(2), __dirname);
