/** The embedding API. Everything exported here is a promise to users; `docs/api.md` is the manual. */
import { startVM } from './api/java-vm';
import type { JavaVM, VMSettings } from './api/types';

export { JavaError, VMEndedError } from './api/errors';
export type * from './api/types';
export type { Explanation, Report, TimelineEvent } from './explain/model';

/** Starts a VM. Any number can run side by side. */
export function createVM(settings: VMSettings = {}): Promise<JavaVM> {
  // This module is `src/index.ts` or `dist/index.mjs`.
  return startVM(settings, decodeURIComponent(new URL('..', import.meta.url).pathname));
}
