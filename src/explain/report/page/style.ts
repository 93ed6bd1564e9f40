export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --panel: #fff; --line: #dde1e7; --text: #1b2028; --quiet: #5d6775; --accent: #2358c5;
  --error: #c22d2d; --warning: #946200; --good: #17753b; --violet: #7440c0; --ink: 30%; --wash: 95%;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151a; --panel: #1a1e25; --line: #303743; --text: #e3e7ed; --quiet: #98a2b1; --accent: #7fabff;
    --error: #ff8585; --warning: #e6b450; --good: #69d08f; --violet: #c0a0f5; --ink: 76%; --wash: 17%;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 56px; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.5 Inter, system-ui, sans-serif; }
h1, h2, h3, p, dl, dd, ul, ol { margin: 0; }
code { font: 12.5px var(--mono); color: var(--quiet); overflow-wrap: anywhere; }
button, input, select { font: inherit; color: inherit; }

.top, nav, main { padding-inline: max(20px, (100% - 1180px) / 2); }
.top { padding-top: 22px; background: var(--panel); }
.top p, section > header p, .conflict p, .loader-facts p { color: var(--quiet); }
.title, section > header, .card header, .story header, .loader-facts header, .places > div {
  display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 12px;
}
h1 { font-size: 22px; letter-spacing: -0.02em; }
h2 { font-size: 17px; }
h3 { font-size: 14.5px; overflow-wrap: anywhere; }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; gap: 26px; overflow-x: auto;
  background: var(--panel); border-bottom: 1px solid var(--line);
}
nav a { padding: 11px 0; color: inherit; text-decoration: none; font-weight: 500; white-space: nowrap; }
nav a:hover { color: var(--accent); }
nav b { margin-left: 7px; padding: 1px 7px; border-radius: 9px; background: var(--page); color: var(--quiet); font-size: 12px; }
main { padding-bottom: 60px; }
section > header { margin: 26px 0 10px; }
.panel, .card { background: var(--panel); border: 1px solid var(--line); border-radius: 10px; overflow: hidden; }
.link { padding: 0; border: 0; background: none; color: var(--accent); cursor: pointer; text-align: left; overflow-wrap: anywhere; }
.link:hover { text-decoration: underline; }
header .link { margin-left: auto; font-size: 13px; }
.more { width: 100%; padding: 8px; border: 0; background: none; color: var(--accent); cursor: pointer; }

.loader, .box { --saturation: 62%; --dark: hsl(var(--hue) var(--saturation) var(--ink)); --light: hsl(var(--hue) var(--saturation) var(--wash)); }
.jdk { --saturation: 0%; }
.loader { padding: 1px 8px; border-radius: 9px; background: var(--light); color: var(--dark); font-size: 12px; font-weight: 600; }

.cards { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.card { --tone: var(--error); padding: 14px 18px; }
.card.warning { --tone: var(--warning); }
.badge { padding: 1px 8px; border-radius: 5px; color: var(--tone); font: 600 12px/1.6 var(--mono); background: color-mix(in srgb, var(--tone) 12%, transparent); }
.card h3 { flex: 1 1 300px; }
dl { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 3px 14px; margin-top: 10px; }
dt { color: var(--quiet); text-align: right; }
dd { overflow-wrap: anywhere; }
dd ul { padding: 0; list-style: none; font: 12.5px/21px var(--mono); white-space: pre-wrap; }
dt.why { color: var(--text); font-weight: 600; }
dt.fix { color: var(--good); font-weight: 600; }
.probes { margin-top: 12px; }
.probes > p { padding: 10px 18px; color: var(--quiet); }
.probes details { border-top: 1px solid var(--line); }
.probes summary { padding: 7px 18px; cursor: pointer; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; color: var(--quiet); }
.probes summary b, .probes summary code { color: var(--text); }
.probes summary span { margin-left: 14px; font-size: 13px; }
.probes .cards { padding: 12px 18px; background: var(--page); }

.tree { max-height: 640px; padding: 18px; overflow: auto; }
.tree svg { display: block; }
.tree path { fill: none; stroke: var(--quiet); stroke-width: 1.2; opacity: 0.6; }
.box { cursor: pointer; outline: none; }
.box rect { fill: var(--light); stroke: var(--dark); stroke-opacity: 0.35; }
.box:hover rect, .box.chosen rect { stroke-opacity: 1; stroke-width: 2; }
.box.unloaded rect { fill: transparent; stroke-dasharray: 5 4; stroke-opacity: 0.8; }
.box text { fill: var(--quiet); font-size: 11.5px; }
.box .name { fill: var(--dark); font-size: 12.5px; font-weight: 650; }
.loader-facts, .story:not(:empty) { padding: 12px 18px; border-top: 1px solid var(--line); }
.loader-facts ol { margin-top: 6px; font: 12.5px/1.7 var(--mono); overflow-wrap: anywhere; }
.loader-facts em { color: var(--error); font-style: normal; }

.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 14px; padding: 12px 18px; }
.controls [type='search'], .controls select { padding: 6px 10px; border: 1px solid var(--line); border-radius: 7px; background: var(--page); }
.controls [type='search'] { flex: 1 1 240px; }
.controls select { max-width: 200px; }
.controls label { display: flex; align-items: center; gap: 3px; accent-color: var(--accent); white-space: nowrap; }
.table { overflow-x: auto; }
.viewport, .columns { min-width: 860px; }
.viewport { overflow-y: auto; overflow-anchor: none; }
.track { overflow: hidden; }
.row {
  display: grid; grid-template-columns: 60px 82px 290px 200px minmax(0, 1fr); gap: 14px;
  height: 28px; padding: 0 18px; font-size: 13px; line-height: 28px;
}
.row > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.row > :first-child { text-align: right; font-variant-numeric: tabular-nums; }
.rows .row:hover { background: var(--page); cursor: pointer; }
.columns, .status { background: var(--page); color: var(--quiet); font-size: 12px; border-top: 1px solid var(--line); }
.status { padding: 5px 18px; }
.time, .cause, .class, .places span:last-child { color: var(--quiet); }
.class b { margin-right: 8px; color: var(--text); font-weight: 550; }
.kind::before { content: ''; display: inline-block; width: 7px; height: 7px; margin-right: 7px; border-radius: 50%; background: currentColor; }
.kind.load { color: var(--accent); }
.kind.link { color: var(--violet); cursor: inherit; text-decoration: none; }
.kind.initialize { color: var(--good); }
.kind.unload { color: var(--quiet); }
.kind.fail { color: var(--error); font-weight: 600; }

.conflict { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 2fr); gap: 18px; padding: 10px 18px; }
.conflict + .conflict { border-top: 1px solid var(--line); }
.places { display: grid; gap: 3px; }
@media (max-width: 640px) {
  .conflict { grid-template-columns: minmax(0, 1fr); gap: 6px; }
  dl { grid-template-columns: 62px minmax(0, 1fr); }
}
`;
