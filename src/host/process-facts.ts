import { builtin } from './builtins';

/** The ids that the process runs with. They are -1 on a system that has none. */
export function processIdentity(): Record<'user' | 'effectiveUser' | 'group' | 'effectiveGroup', number> {
  return {
    user: process.getuid?.() ?? -1,
    effectiveUser: process.geteuid?.() ?? -1,
    group: process.getgid?.() ?? -1,
    effectiveGroup: process.getegid?.() ?? -1,
  };
}

/** Over the last 1, 5 and 15 minutes. */
export function loadAverages(): number[] {
  return builtin('os').loadavg();
}
