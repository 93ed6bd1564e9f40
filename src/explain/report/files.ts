import { errorCode, errorText } from '../../host/errors';
import type { Host } from '../../host/host';
import type { Report } from '../model';
import { renderHtml } from './html';

/**
 * Creates the file, empty, so that a bad path is found before the run and an old report cannot pass for a new one.
 * Returns what is wrong, if anything.
 */
export function prepareReportFile(host: Host, path: string): string | undefined {
  if (!/\.(html?|json)$/i.test(path)) return `--report needs a file whose name ends in .html or .json, not ${path}`;
  return tryToWrite(host, path, '');
}

/** Returns what went wrong, if anything. */
export function writeReport(host: Host, path: string, report: Report): string | undefined {
  return tryToWrite(host, path, /\.json$/i.test(path) ? `${JSON.stringify(report)}\n` : renderHtml(report));
}

function tryToWrite(host: Host, path: string, contents: string): string | undefined {
  try {
    host.files.write(path, contents);
    return undefined;
  } catch (thrown) {
    return `cannot write the report ${path}: ${errorText(errorCode(thrown))}`;
  }
}
