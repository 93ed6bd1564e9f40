import { packageOf } from '../../classfile/descriptors';
import { provides } from '../class-path/disk';
import { digestOf } from '../class-path/read-class';
import { distinct, groupBy, remember } from '../collections';
import type { ClassRecord, History } from '../history';
import {
  type DuplicateClass,
  type Explanation,
  type LoaderFacts,
  type Report,
  REPORT_VERSION,
  type SplitPackage,
} from '../model';
import type { ObservedLoader } from '../scene/loaders';
import type { Copy, Scene } from '../scene/scene';

export function gatherReport(scene: Scene, history: History, explanations: readonly Explanation[]): Report {
  const events = history.events();
  const own = history.records.filter(({ facts }) => !facts.jdk);
  return {
    format: 'mini-jvm-report',
    version: REPORT_VERSION,
    command: scene.vm.options.properties.get('sun.java.command') ?? '',
    explanations: [...explanations],
    loaders: scene.loaders.all().map(describeLoader),
    classes: history.records.map(({ facts }) => facts),
    events,
    duplicates: findDuplicates(scene, own),
    splitPackages: findSplitPackages(own),
  };
}

function describeLoader(loader: ObservedLoader): LoaderFacts {
  return {
    name: loader.name,
    type: loader.type,
    parent: loader.parent?.name ?? null,
    searchPath: loader.searchPath().map(({ label, problem }) => ({ location: label, problem })),
    createdAt: loader.createdAt,
    jdk: loader.isJdk,
    closed: loader.isClosed,
    unloaded: !loader.loader.isAlive,
  };
}

function findDuplicates(scene: Scene, records: readonly ClassRecord[]): DuplicateClass[] {
  const places = new Map<ObservedLoader, Copy[]>();
  const placesOf = (loader: ObservedLoader): Copy[] =>
    remember(places, loader, () => loader.searchPath().map((entry) => ({ loader, entry })));
  const families = new Map<ObservedLoader, Copy[]>();
  const alive = scene.otherLoaders([]);
  /** A copy can be shadowed by its own loader, by one above it, or by one below that looks at itself first. */
  const familyOf = (loader: ObservedLoader): Copy[] =>
    remember(families, loader, () =>
      distinct([...loader.lineage(), ...alive.filter((other) => other.lineage().includes(loader))]).flatMap(placesOf),
    );

  return [...groupBy(records, ({ facts }) => facts.name)].flatMap(([name, definitions]) => {
    const path = `${definitions[0].internalName}.class`;
    const used = new Set(definitions.map(({ facts }) => facts.source));
    const shadowed = distinct(definitions.flatMap(({ loader }) => familyOf(loader))).filter(
      ({ entry }) => !used.has(entry.label) && provides(entry, path),
    );
    if (definitions.length + shadowed.length < 2) return [];
    const digests = shadowed.map(({ entry }) => digestOf(entry.contents!.read(path) ?? new Uint8Array()));
    const copies = [
      ...definitions.map(({ facts: { loader, source } }) => ({ loader, source, loaded: true })),
      ...shadowed.map(({ loader, entry }) => ({ loader: loader.name, source: entry.label, loaded: false })),
    ];
    return { name, copies, identical: new Set([...definitions.map(({ digest }) => digest), ...digests]).size === 1 };
  });
}

/** A package whose parts all hold the same classes is a set of duplicates, not a split. */
function findSplitPackages(records: readonly ClassRecord[]): SplitPackage[] {
  const named = records.filter(({ facts }) => !facts.name.includes('/'));
  return [...groupBy(named, ({ internalName }) => packageOf(internalName))].flatMap(([name, members]) => {
    const groups = [...groupBy(members, ({ facts }) => `${facts.loader}\n${facts.source}`).values()];
    const parts = groups.map((group) => {
      const { loader, source } = group[0].facts;
      return {
        loader,
        source,
        classes: group.map(({ internalName }) => internalName.slice(name.length && name.length + 1)).sort(),
      };
    });
    const isSplit = distinct(parts.map(({ classes }) => classes.join())).length > 1;
    const isGeneratedOnly =
      distinct(parts.map(({ loader }) => loader)).length === 1 &&
      parts.filter(({ source }) => source !== null).length < 2;
    return isSplit && !isGeneratedOnly ? { name: name.replaceAll('/', '.'), parts } : [];
  });
}
