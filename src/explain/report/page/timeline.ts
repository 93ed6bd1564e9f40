import type { TimelineEvent } from '../../model';
import type { Page } from './page';

/** Only the rows in view exist in the document, so the length of the run does not matter. */
export function timelineSection(page: Page): Node[] {
  const [ROW_HEIGHT, ROWS_IN_VIEW] = [28, 18];
  const { element, report } = page;
  const { events, classes } = report;
  const isJdk = ({ classIndex }: TimelineEvent): boolean => classIndex !== null && classes[classIndex].jdk;
  const sourceOf = ({ classIndex }: TimelineEvent): string => (classIndex !== null && classes[classIndex].source) || '';
  const causeOf = ({ cause, site }: TimelineEvent): string =>
    [cause, site && `at ${page.formatSite(site)}`].filter(Boolean).join(', ');

  function checkbox(label: string, checked: boolean): { input: HTMLInputElement; label: HTMLElement } {
    const input = Object.assign(document.createElement('input'), { type: 'checkbox', checked, onchange: filter });
    return { input, label: element('label', input, label) };
  }

  const query = Object.assign(document.createElement('input'), { type: 'search', oninput: filter });
  query.placeholder = query.ariaLabel = 'Search classes, jars and causes';
  const loader = Object.assign(document.createElement('select'), { onchange: filter, ariaLabel: 'Loader' });
  loader.append(new Option('All loaders', ''), ...report.loaders.map(({ name }) => new Option(name, name)));
  const kindNames = ['load', 'link', 'initialize', 'unload', 'fail'];
  const kinds = new Map(kindNames.map((kind) => [kind, checkbox(kind, true)]));
  const jdk = checkbox('JDK classes', false);
  const status = element('footer.status');
  const rows = element('div.rows');
  const track = element('div.track', rows);
  const viewport = element('div.viewport', track);
  const details = element('div.story');
  viewport.style.maxHeight = `${ROW_HEIGHT * ROWS_IN_VIEW}px`;
  viewport.onscroll = draw;

  let shown: TimelineEvent[] = [];
  let searchable: string[] | undefined;

  function filter(): void {
    const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length > 0) {
      searchable ??= events.map((event) => `${event.className} ${sourceOf(event)} ${causeOf(event)}`.toLowerCase());
    }
    const matching = events.filter(
      (event, index) =>
        kinds.get(event.kind)!.input.checked &&
        (loader.value === '' || event.loader === loader.value) &&
        words.every((word) => searchable![index].includes(word)),
    );
    shown = jdk.input.checked ? matching : matching.filter((event) => !isJdk(event));
    const folded = matching.length - shown.length;
    const foldedText = folded > 0 ? `, and ${folded.toLocaleString('en')} of JDK classes folded away` : '';
    status.textContent = `${shown.length.toLocaleString('en')} ${shown.length === 1 ? 'event' : 'events'}${foldedText}`;
    track.style.height = `${shown.length * ROW_HEIGHT}px`;
    viewport.scrollTop = 0;
    draw();
  }

  function draw(): void {
    const first = Math.floor(viewport.scrollTop / ROW_HEIGHT);
    rows.style.transform = `translateY(${first * ROW_HEIGHT}px)`;
    rows.replaceChildren(...shown.slice(first, first + ROWS_IN_VIEW + 2).map(row));
  }

  function row(event: TimelineEvent): HTMLElement {
    const split = event.className.lastIndexOf('.') + 1;
    const made = element(
      'div.row',
      element('span.time', event.time.toFixed(1)),
      element(`span.kind.${event.kind}`, event.kind),
      element('span.class', element('b', event.className.slice(split)), event.className.slice(0, split && split - 1)),
      element('span', page.loaderChip(event.loader)),
      element('span.cause', causeOf(event)),
    );
    made.title = `${event.className}\n${causeOf(event)}`;
    made.onclick = () => tellStory(event);
    return made;
  }

  function tellStory(chosen: TimelineEvent): void {
    const story = chosen.classIndex === null ? [chosen] : events.filter((e) => e.classIndex === chosen.classIndex);
    const steps = story.flatMap((event) => {
      const thread = event.thread === null ? '' : ` in thread “${event.thread}”`;
      const cause = causeOf(event);
      return [element('dt', event.kind), element('dd', `${event.time.toFixed(1)} ms${thread}${cause && `: ${cause}`}`)];
    });
    const source = element('code', sourceOf(chosen));
    const heading = element('header', element('h3', chosen.className), page.loaderChip(chosen.loader), source);
    details.replaceChildren(heading, element('dl', ...steps));
  }

  const toggles = [...kinds.values(), jdk].map(({ label }) => label);
  const columns = ['ms', 'Event', 'Class', 'Loader', 'Cause'].map((title) => element('span', title));
  const table = element('div.table', element('div.row.columns', ...columns), viewport);
  const panel = element('div.panel', element('div.controls', query, loader, ...toggles), table, status, details);
  filter();
  const introduction = 'Every step with its cause. Choose a row for that class’s whole story.';
  const section = page.section('timeline', 'Timeline', shown.length, introduction, panel);
  page.search = (text, loaderName) => {
    query.value = text;
    loader.value = loaderName;
    filter();
    if (shown.length === 0 && !jdk.input.checked) jdk.input.click();
    section.scrollIntoView();
  };
  return [section];
}
