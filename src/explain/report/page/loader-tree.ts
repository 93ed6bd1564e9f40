import type { LoaderFacts } from '../../model';
import type { Page } from './page';

/** A box of the picture: one loader, or a crowd of childless siblings of one type. */
interface Box {
  readonly loaders: LoaderFacts[];
  readonly children: Box[];
  readonly x: number;
  readonly y: number;
}

export function loaderSection(page: Page): Node[] {
  const [WIDTH, HEIGHT, COLUMN, ROW, CROWD, CHARACTERS] = [216, 62, 252, 74, 8, 27];
  const { element, report } = page;
  const classCounts = new Map<string, number>();
  for (const { loader } of report.classes) classCounts.set(loader, (classCounts.get(loader) ?? 0) + 1);
  const childrenOf = new Map<string | null, LoaderFacts[]>(report.loaders.map(({ name }) => [name, []]));
  childrenOf.set(null, []);
  for (const loader of report.loaders) childrenOf.get(loader.parent)!.push(loader);

  function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    made.append(...children);
    return made;
  }

  function crowds(siblings: LoaderFacts[]): LoaderFacts[][] {
    const groups = new Map<unknown, LoaderFacts[]>();
    for (const loader of siblings) {
      const key = childrenOf.get(loader.name)!.length > 0 ? loader : loader.type;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(loader);
    }
    return [...groups.values()].flatMap((group) =>
      group.length > CROWD || group[0].jdk ? [group] : group.map((loader) => [loader]),
    );
  }

  // Parents stand to the left of their children, level with the middle of them.
  const boxes: Box[] = [];
  let rows = 0;
  function place(loaders: LoaderFacts[], depth: number): Box {
    const children = crowds(childrenOf.get(loaders[0].name)!).map((crowd) => place(crowd, depth + 1));
    const y = children.length > 0 ? (children[0].y + children.at(-1)!.y) / 2 : rows++ * ROW;
    boxes.push({ loaders, children, x: depth * COLUMN, y });
    return boxes.at(-1)!;
  }
  for (const root of childrenOf.get(null)!) place([root], 0);

  function summary(loaders: LoaderFacts[]): string {
    const classes = loaders.reduce((sum, { name }) => sum + (classCounts.get(name) ?? 0), 0);
    const states = (['closed', 'unloaded'] as const).map((state) => {
      const amount = loaders.filter((loader) => loader[state]).length;
      return amount === 0 ? '' : ` · ${amount < loaders.length ? `${amount} ` : ''}${state}`;
    });
    return `${classes.toLocaleString('en')} ${classes === 1 ? 'class' : 'classes'}${states[1] || states[0]}`;
  }

  function describe(loader: LoaderFacts): Node {
    const events = element('button.link', 'Show its events');
    events.onclick = () => page.search('', loader.name);
    const entries = loader.searchPath.map(({ location, problem }) =>
      element('li', location, problem !== null && element('em', ` ${problem}`)),
    );
    return element(
      'div.loader-facts',
      element('header', page.loaderChip(loader.name), element('code', loader.type ?? 'built into the VM'), events),
      loader.createdAt && element('p', `Created at ${page.formatSite(loader.createdAt)}`),
      entries.length > 0 && element('ol', ...entries),
    );
  }

  const details = element('div.loader-details');
  function draw({ loaders, x, y }: Box): SVGElement {
    const [{ name, type, jdk }] = loaders;
    const title = loaders.length > 1 ? `${loaders.length.toLocaleString('en')} × ${name.replace(/#\d+$/, '')}` : name;
    const lines = [title, type?.replace(/^.*(\.|\$(?=\D))/, '') ?? 'built into the VM', summary(loaders)];
    const texts = lines.map((line, index) => {
      const fitted = line.length > CHARACTERS ? `${line.slice(0, CHARACTERS - 1)}…` : line;
      return shape('text', { x: 14, y: 20 + 16 * index, class: index === 0 ? 'name' : '' }, fitted);
    });
    const classes = `box${jdk ? ' jdk' : ''}${loaders.every(({ unloaded }) => unloaded) ? ' unloaded' : ''}`;
    const attributes = { class: classes, transform: `translate(${x} ${y})`, tabindex: 0, role: 'button' };
    const frame = shape('rect', { width: WIDTH, height: HEIGHT, rx: 8 });
    const box = shape('g', attributes, shape('title', {}, lines.join('\n')), frame, ...texts);
    box.style.setProperty('--hue', String(page.hueOf(name)));
    box.onclick = box.onfocus = () => {
      box.parentElement?.querySelector('.chosen')?.classList.remove('chosen');
      box.classList.add('chosen');
      details.replaceChildren();
      page.paged(details, loaders, describe);
    };
    return box;
  }

  const edges = boxes.flatMap(({ x, y, children }) =>
    children.map((child) => {
      const [left, from, to] = [x + WIDTH, y + HEIGHT / 2, child.y + HEIGHT / 2];
      const middle = (left + child.x) / 2;
      return shape('path', { d: `M${left} ${from}C${middle} ${from} ${middle} ${to} ${child.x} ${to}` });
    }),
  );
  const width = Math.max(...boxes.map(({ x }) => x)) + WIDTH + 4;
  const height = (rows - 1) * ROW + HEIGHT + 4;
  const picture = shape('svg', { width, height, viewBox: `-2 -2 ${width} ${height}` }, ...edges, ...boxes.map(draw));
  const introduction = 'Parents are to the left of their children. Choose a loader to see where it searches.';
  const panel = element('div.panel', element('div.tree', picture), details);
  return [page.section('loaders', 'Loaders', report.loaders.length, introduction, panel)];
}
