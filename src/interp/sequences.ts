export const SEQUENCES: readonly string[] = ['iadd.k goto.back', 'arraylength if.ige'];
