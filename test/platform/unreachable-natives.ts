/** Native methods that nothing calls on this VM, each with the reason. */
export const UNREACHABLE: readonly [RegExp, string][] = [];
