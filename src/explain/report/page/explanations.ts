import type { Explanation, Note } from '../../model';
import type { Page } from './page';

export function explanationSection(page: Page): Node[] {
  const { element, report } = page;

  function row({ label, text, items = [] }: Note): Node[] {
    const tone = label === 'why' || label === 'fix' ? `.${label}` : '';
    const list = items.length > 0 && element('ul', ...items.map((item) => element('li', item)));
    return [element(`dt${tone}`, label), element(`dd${tone}`, text, list)];
  }

  function card({ severity, kind, subject, title, site, thread, notes }: Explanation): Node {
    const inThread = thread === null ? '' : `, in thread “${thread}”`;
    const place = site ? row({ label: 'at', text: page.formatSite(site) + inThread }) : [];
    const find = element('button.link', 'Find in timeline');
    find.onclick = () => page.search(subject, '');
    const heading = element('header', element('span.badge', kind), element('h3', title), find);
    return element(`article.card.${severity}`, heading, element('dl', ...place, ...notes.flatMap(row)));
  }

  const { explanations } = report;
  const introduction = explanations.length > 0 ? 'What went wrong, caught or not.' : 'Nothing went wrong.';
  const cards = page.paged(element('div.cards'), explanations, card);
  return [page.section('explanations', 'Explanations', explanations.length, introduction, cards)];
}
