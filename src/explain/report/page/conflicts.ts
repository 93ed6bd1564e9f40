import type { DuplicateClass, SplitPackage } from '../../model';
import type { Page } from './page';

export function conflictSections(page: Page): Node[] {
  const LISTED = 6;
  const { element } = page;
  const { duplicates, splitPackages } = page.report;

  function conflict(name: string, remark: string, places: [string, string | null, string][]): Node {
    const find = element('button.link', name || '(unnamed package)');
    find.onclick = () => page.search(name, '');
    const list = page.paged(element('div.places'), places, ([loader, source, state]) =>
      element('div', page.loaderChip(loader), element('code', source ?? 'from memory'), element('span', state)),
    );
    return element('div.conflict', element('div', find, element('p', remark)), list);
  }

  function duplicate({ name, copies, identical }: DuplicateClass): Node {
    return conflict(
      name,
      `${copies.length} ${identical ? 'identical copies' : 'copies that differ'}`,
      copies.map(({ loader, source, loaded }) => [loader, source, loaded ? 'loaded' : 'shadowed']),
    );
  }

  function split({ name, parts }: SplitPackage): Node {
    const loaders = new Set(parts.map(({ loader }) => loader)).size;
    return conflict(
      name,
      loaders > 1 ? `${loaders} run-time packages` : `one run-time package from ${parts.length} sources`,
      parts.map(({ loader, source, classes }) => {
        const more = classes.length > LISTED ? ` and ${classes.length - LISTED} more` : '';
        return [loader, source, classes.slice(0, LISTED).join(', ') + more];
      }),
    );
  }

  function list<T>(id: string, title: string, meaning: string, items: readonly T[], render: (item: T) => Node): Node {
    if (items.length === 0) return page.section(id, title, 0, 'None.');
    return page.section(id, title, items.length, meaning, page.paged(element('div.panel'), items, render));
  }

  return [
    list('duplicates', 'Duplicate classes', 'Loaded classes that exist more than once.', duplicates, duplicate),
    list('packages', 'Split packages', 'Package access works only within one loader.', splitPackages, split),
  ];
}
