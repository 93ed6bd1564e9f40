export { expectSameAsJava } from './compare';
export { compile, jar } from './compile';
export { type Files, folder, projectRoot, readFiles, scratch, writeFiles } from './folders';
export { jdkHome, jdkTool } from './jdk';
export { type Outcome, runProcess } from './process';
export { miniCommand, type Mode, modes, runJava, runMini, testEnvironment } from './run';
