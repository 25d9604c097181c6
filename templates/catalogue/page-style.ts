export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d9dde3; --text: #1c2128; --quiet: #565f6b;
  --accent: #0b57c2; --warning: #7a4d00; --danger: #b3261e;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --panel: #1d2128; --line: #353c47; --text: #e4e8ee; --quiet: #a3adbb;
    --accent: #82b4ff; --warning: #e8bb5c; --danger: #ff9d94;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  display: grid; grid-template-columns: 17rem minmax(0, 1fr); margin: 0;
  background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
a { color: var(--accent); }
code, kbd { font: 0.87em ui-monospace, monospace; }
kbd { padding: 0.1em 0.45em; border: 1px solid var(--line); border-bottom-width: 2px; border-radius: 5px; background: var(--panel); }
nav { position: sticky; top: 0; height: 100vh; overflow-y: auto; border-right: 1px solid var(--line); background: var(--panel); }
[role="search"] { position: sticky; top: 0; padding: 1rem 1rem 0.25rem; background: inherit; }
input { width: 100%; padding: 0.5rem 0.7rem; border: 1px solid var(--quiet); border-radius: 6px; background: var(--page); color: inherit; font: inherit; }
::placeholder { color: var(--quiet); }
[role="status"] { min-height: 1.5em; margin: 0.25rem 0 0; color: var(--quiet); font-size: 0.85rem; }
nav ul { margin: 0; padding: 0 0 0 0.9rem; list-style: none; }
nav > ul { padding: 0 0.5rem 1rem; }
nav a { display: flex; justify-content: space-between; gap: 0.5rem; padding: 0.2rem 0.5rem; border-radius: 5px; color: inherit; text-decoration: none; }
nav a:hover { background: var(--line); }
nav span { flex: none; color: var(--quiet); font-variant-numeric: tabular-nums; }
main { max-width: 64rem; padding: 1.5rem 2rem 4rem; }
h1 { margin: 0; font-size: 1.9rem; }
h2 { margin: 0; font-size: 1.4rem; }
h3 { margin: 0; font-size: 1.03rem; }
p { margin: 0.35rem 0 0; white-space: pre-line; }
section { margin-top: 2.5rem; scroll-margin-top: 1rem; }
article { margin-top: 0.6rem; padding: 0.7rem 1rem; border: 1px solid var(--line); border-radius: 8px; scroll-margin-top: 1rem; }
article { content-visibility: auto; contain-intrinsic-size: auto 9rem; }
article:target { border-color: var(--accent); }
.title { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.1rem 0.6rem; }
.title a { color: inherit; text-decoration: none; }
.title a:hover { text-decoration: underline; }
.title > code { margin-left: auto; color: var(--quiet); }
.badge { padding: 0 0.55em; border: 1px solid; border-radius: 1em; color: var(--quiet); font-size: 0.78rem; }
.conditional, .deprecated { color: var(--warning); }
.destructive { color: var(--danger); }
dl { display: grid; grid-template-columns: 8rem minmax(0, 1fr); gap: 0.2rem 0.75rem; align-items: baseline; margin: 0.5rem 0 0; }
dt, th { color: var(--quiet); font-weight: normal; }
dd { margin: 0; }
table { width: 100%; margin-top: 0.5rem; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 0.2rem 0.75rem 0.2rem 0; text-align: left; vertical-align: baseline; }
th:first-child { width: 28%; }
th:nth-last-child(4), th:nth-last-child(4) + th { width: 21%; }
th:nth-child(3):not(:last-child) { width: 5.75rem; }
td { border-top: 1px solid var(--line); }
@media screen and (max-width: 60rem) {
  tr { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 0.9rem; padding: 0.25rem 0; }
  tbody tr { border-top: 1px solid var(--line); }
  th, td { width: auto !important; padding: 0; border: 0; }
  td:nth-child(4) { flex-basis: 100%; color: var(--quiet); }
}
@media (max-width: 48rem) {
  body { display: block; }
  nav { position: static; height: auto; max-height: 14rem; border-right: 0; border-bottom: 1px solid var(--line); }
  main { padding: 1rem; }
  .title > code { flex-basis: 100%; }
  dl { grid-template-columns: 6.25rem minmax(0, 1fr); }
  input { font-size: 16px; }
}
@media print {
  body { display: block; }
  nav { display: none; }
  article { break-inside: avoid; content-visibility: visible; }
}
`;
