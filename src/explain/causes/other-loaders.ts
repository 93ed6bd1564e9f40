/** The near miss that classes, resources and services share: some other loader has it. */
import type { Note } from '../model';
import type { ObservedLoader } from '../scene/loaders';
import { commonAncestor, kinship, type Scene } from '../scene/scene';
import { abridge, note, verdict } from '../text';

const SHOWN_ENTRIES = 6;

/** A loader that has what is wanted, and where. */
export interface Holder {
  readonly loader: ObservedLoader;
  readonly source: string | null;
}

/**
 * @param holders not empty
 * @param useInstead how to ask another loader, where the program chose the loader
 */
export function blameVisibility(
  scene: Scene,
  asked: ObservedLoader,
  holders: readonly Holder[],
  useInstead: ((loader: string) => string) | null,
): Note[] {
  const context = scene.contextLoader();
  const rank = ({ loader }: Holder): number => (loader === context ? 0 : loader.lineage().includes(asked) ? 1 : 2);
  const [{ loader, source }, ...others] = holders.toSorted((a, b) => rank(a) - rank(b));
  const isContext = loader === context;
  const relation = kinship(asked, loader) + (isContext ? " and the thread's context loader" : '');
  const fact = `loader ${loader.name}, ${relation}, has it${source === null ? '' : ` in ${source}`}`;
  const also = others.map((other) => `loader ${other.loader.name}${other.source === null ? '' : `: ${other.source}`}`);
  const more = also.length > 0 ? [note('also in', '', abridge(also, 3))] : [];
  if (asked.lineage().includes(loader)) {
    const fix = `make ${asked.type} delegate this name to its parent`;
    return [note('why', `${fact}, but ${asked.name} did not get it from there`), ...more, note('fix', fix)];
  }
  const shared = commonAncestor(asked, loader);
  const fixes = [
    !loader.isClosed &&
      useInstead?.(isContext ? 'Thread.currentThread().getContextClassLoader()' : `loader ${loader.name}`),
    !asked.usesSearchPath && `let the code of ${asked.type} find it`,
    asked.usesSearchPath &&
      !asked.loader.isPrivileged &&
      `add ${source ?? 'it'} to ${asked.loader.kind === 'app' ? 'the class path' : `loader ${asked.name}`}`,
    asked.usesSearchPath &&
      !asked.isJdk &&
      !loader.isClosed &&
      shared !== asked &&
      asked.parent === shared &&
      `make ${loader.name} the parent of ${asked.name}`,
  ];
  const fix = fixes.filter(Boolean).join(', or ') || `use loader ${loader.name}`;
  const rule = shared === asked ? 'a loader does not look in its children' : 'it is no ancestor, and was not asked';
  return [note('why', `${fact}, but ${rule}`), ...more, note('fix', fix)];
}

/** For a file that one of the loaders that were asked has, if that loader is closed. */
export function blameClosedLoader(scene: Scene, path: string, asked: readonly ObservedLoader[]): Note[] | undefined {
  const [copy] = scene.copiesOf(
    path,
    asked.filter((loader) => loader.isClosed),
  );
  if (!copy) return undefined;
  return verdict(
    `${copy.entry.label} has it, but loader ${copy.loader.name} was closed, and now finds nothing new`,
    'close the loader only when its classes are no longer in use: they load what they need as they run',
  );
}

/** The loaders' entries, one a line. */
export function searchedNote(asked: readonly ObservedLoader[]): Note {
  const lines = asked.flatMap((loader) => {
    const owner = `${loader.name}${loader.isClosed ? ' (closed)' : ''}`;
    if (!loader.usesSearchPath) return `${owner}: wherever the code of ${loader.type} looks`;
    const entries = loader.searchPath();
    // An abridged list must still show the entries that have something wrong with them.
    const flawed = entries.slice(SHOWN_ENTRIES).filter(({ problem, isImplied }) => problem !== null && !isImplied);
    const shown = [...entries.slice(0, SHOWN_ENTRIES), ...flawed.slice(0, SHOWN_ENTRIES)];
    const rest = entries.length > shown.length ? [`${owner}: ${entries.length - shown.length} more`] : [];
    const modulePath = loader.loader.kind === 'app' && loader.loader.classes.options.properties.get('jdk.module.path');
    const modules = modulePath ? [`${owner}: the resolved modules of ${modulePath}`] : [];
    return [
      ...modules,
      ...shown.map(({ label, problem }) => `${owner}: ${label}${problem ? ` (${problem})` : ''}`),
      ...rest,
    ];
  });
  return lines.length > 0
    ? note('searched', '', lines)
    : note('searched', "only the JDK's modules, since these loaders have no entries");
}
