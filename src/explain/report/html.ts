import type { Report } from '../model';
import { formatSite } from '../text';
import { conflictSections } from './page/conflicts';
import { explanationSection } from './page/explanations';
import { loaderSection } from './page/loader-tree';
import { showPage } from './page/page';
import { STYLE } from './page/style';
import { timelineSection } from './page/timeline';

/** The page loads nothing, and the policy holds it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** One self-contained page. The program's text is only ever in the JSON, which the script puts into text nodes. */
export function renderHtml(report: Report): string {
  const sections = [explanationSection, loaderSection, timelineSection, conflictSections];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>Class loading report</title>
<style>${STYLE}</style>
<body>
<noscript>This report needs JavaScript. For the same facts as data, use --report FILE.json.</noscript>
<script type="application/json" id="facts">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>(${showPage})(JSON.parse(document.getElementById('facts').textContent), ${formatSite}, [${sections}]);</script>
</html>
`;
}
