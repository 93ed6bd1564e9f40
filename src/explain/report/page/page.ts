/**
 * The functions in this folder run in the browser. The page gets their source text, so each may use only
 * its parameters and the browser's globals: they import nothing but types.
 */
import type { Report, Site } from '../../model';

type Child = Node | string | null | false;

export interface Page {
  readonly report: Report;
  formatSite(site: Site): string;
  /** An element from a selector such as `span.badge.error`. Strings become text nodes. */
  element(selector: string, ...children: Child[]): HTMLElement;
  /** A section with its entry in the navigation bar. */
  section(id: string, title: string, amount: number, introduction: string, ...children: Child[]): HTMLElement;
  /** Appends the first rows to `parent`, and a button that adds more. */
  paged<T>(parent: HTMLElement, items: readonly T[], render: (item: T) => Node): HTMLElement;
  /** A loader's name in its colour. */
  loaderChip(name: string): HTMLElement;
  hueOf(loader: string): number;
  /** Scrolls to the timeline and filters it. The timeline replaces this. */
  search(query: string, loader: string): void;
}

export function showPage(report: Report, formatSite: Page['formatSite'], sections: ((page: Page) => Node[])[]): void {
  const PAGE_LENGTH = 50;
  const FIRST_HUE = 265;
  const GOLDEN_ANGLE = 137.5;
  const hues = new Map(
    report.loaders.filter(({ jdk }) => !jdk).map(({ name }, index) => [name, (FIRST_HUE + index * GOLDEN_ANGLE) % 360]),
  );

  function element(selector: string, ...children: Child[]): HTMLElement {
    const [tag, ...classes] = selector.split('.');
    const made = document.createElement(tag);
    made.classList.add(...classes);
    made.append(...children.filter((child) => child !== null && child !== false));
    return made;
  }

  const navigation = element('nav');
  const page: Page = {
    report,
    formatSite,
    element,
    hueOf: (loader) => hues.get(loader) ?? 0,
    search: () => {},
    section(id, title, amount, introduction, ...children) {
      const link = element('a', title, element('b', amount.toLocaleString('en')));
      navigation.append(Object.assign(link, { href: `#${id}` }));
      const heading = element('header', element('h2', title), element('p', introduction));
      return Object.assign(element('section', heading, ...children), { id });
    },
    paged(parent, items, render) {
      const button = element('button.more');
      let shown = 0;
      button.onclick = () => showMore();
      function showMore(): void {
        button.before(...items.slice(shown, (shown += PAGE_LENGTH)).map(render));
        button.textContent = `Show more (${items.length - shown} left)`;
        if (shown >= items.length) button.remove();
      }
      parent.append(button);
      showMore();
      return parent;
    },
    loaderChip(name) {
      const chip = element(hues.has(name) ? 'span.loader' : 'span.loader.jdk', name);
      chip.style.setProperty('--hue', String(page.hueOf(name)));
      return chip;
    },
  };

  const own = report.classes.filter(({ jdk }) => !jdk).length;
  const [ownText, jdkText] = [own, report.classes.length - own].map((amount) => amount.toLocaleString('en'));
  const summary = `${ownText} of the program’s classes and ${jdkText} of the JDK’s were loaded.`;
  const title = element('div.title', element('h1', 'Class loading'), element('code', report.command));
  document.title = `Class loading: ${report.command}`;
  document.body.append(
    element('header.top', title, element('p', summary)),
    navigation,
    element('main', ...sections.flatMap((section) => section(page))),
  );
}
