import * as fs from 'node:fs';
import * as path from 'node:path';
import { compile, type Files, jar, projectRoot, readFiles } from '../support';

function blocks(page: string, language: string): string[] {
  const text = fs.readFileSync(path.join(projectRoot, page), 'utf8');
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')), (match) => match[1]);
}

/** The page's TypeScript as one program. A block that imports nothing goes on from the one before. */
export function programsOf(page: string): string[] {
  return blocks(page, 'ts').reduce<string[]>(
    (programs, block) =>
      block.startsWith('import ') ? [...programs, block] : [...programs.slice(0, -1), programs.at(-1) + block],
    [],
  );
}

/** What a program's `// prints` comments promise. */
export function promisedOutput(program: string): string[] {
  return Array.from(program.matchAll(/\/\/ prints (.*)/g), (match) => match[1]);
}

/** The files that the manual's programs use, made from its Java code. */
export async function manualFiles(): Promise<Files> {
  const sources = blocks('docs/api.md', 'java').map((source) => [`${/class (\w+)/.exec(source)![1]}.java`, source]);
  const classes = await compile(Object.fromEntries(sources));
  const inFolder = Object.entries(readFiles(classes)).map(([name, bytes]) => [`classes/${name}`, bytes]);
  return { 'app.jar': fs.readFileSync(await jar(classes)), ...Object.fromEntries(inFolder) };
}
