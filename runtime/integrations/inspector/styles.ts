export const STYLES = `
:host { all: initial; color-scheme: inherit; }
section {
  --surface: light-dark(#ffffff, #1b1c22);
  --sunken: light-dark(#f5f5f8, #24252d);
  --line: light-dark(#dedee6, #383a46);
  --text: light-dark(#1c1d26, #ececf2);
  --muted: light-dark(#5c5f70, #a6a9b9);
  --accent: var(--actions-inspector-accent, light-dark(#4f46c8, #aaa4ff));
  color: var(--text);
  font: 13px/1.45 system-ui, sans-serif;
}
* { box-sizing: border-box; margin: 0; }
[hidden], .badge:empty, p:empty, .tools:empty, .chips:empty { display: none !important; }
ol, ul { padding: 0; list-style: none; }
b { font-weight: 600; }
code, pre { color: var(--muted); font: 12px ui-monospace, monospace; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.panel:focus-visible { outline: none; }

button, input, select {
  min-height: 28px; padding: 0 9px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--surface); color: inherit; font: inherit;
}
button { cursor: pointer; }
button:hover { background: var(--sunken); }
button[aria-disabled="true"] { color: var(--muted); cursor: default; }
input { flex: 1; min-width: 0; }
input::placeholder { color: var(--muted); }
select { padding: 0 4px; }
select.overridden { border-color: var(--accent); color: var(--accent); font-weight: 600; }

.launcher, .panel {
  position: fixed; z-index: 2147483000; inset: auto 16px 16px auto;
  box-shadow: 0 1px 3px #0002, 0 12px 36px #0002;
}
.launcher { min-height: 34px; padding: 0 14px; border-radius: 17px; font-weight: 600; }
.panel {
  display: flex; flex-direction: column; overflow: hidden;
  width: min(460px, 100vw - 32px); height: min(600px, 100dvh - 32px);
  border: 1px solid var(--line); border-radius: 14px; background: var(--surface);
}
.header, .footer, .tools, form, .chips, .row, label { display: flex; align-items: center; gap: 8px; }
.header { padding: 10px 10px 2px 16px; }
h2 { flex: 1; overflow: hidden; font-size: 14px; text-overflow: ellipsis; white-space: nowrap; }
h2 span { color: var(--muted); font-weight: 400; }
.close { width: 28px; padding: 0; border: 0; color: var(--muted); font-size: 19px; }
.footer { padding: 9px 16px; border-top: 1px solid var(--line); background: var(--sunken); }
.footer span { flex: 1; color: var(--muted); }

[role="tablist"] { display: flex; padding: 0 7px; border-bottom: 1px solid var(--line); }
[role="tab"] { min-height: 36px; border: 0; border-radius: 7px 7px 0 0; color: var(--muted); font-weight: 500; }
[aria-selected="true"] { border-bottom: 2px solid; padding-top: 2px; color: var(--accent); }
[role="tabpanel"] { display: flex; flex: 1; flex-direction: column; min-height: 0; }
.tools { flex-wrap: wrap; padding: 10px 16px; border-bottom: 1px solid var(--line); }
form, .chips { flex: 1 0 100%; flex-wrap: wrap; max-width: 100%; }
.chips button { border-color: var(--accent); border-radius: 14px; color: var(--accent); }
.scroller { flex: 1; overflow: auto; overscroll-behavior: contain; padding: 0 16px 12px; }

.row { flex-wrap: wrap; row-gap: 2px; padding: 9px 0; overflow-wrap: anywhere; }
.row > :is(p, details, label) { flex: 0 0 100%; min-width: 0; }
label { order: 1; justify-content: space-between; padding: 2px 0; }
.name { flex: 1; min-width: 40%; }
.rows > li + li, div > .tree > li + li { border-top: 1px solid var(--line); }
.tree .tree { margin: 0 0 8px 3px; padding-left: 13px; border-left: 1px solid var(--line); }
.constraints { margin-bottom: 10px; padding: 0 10px; border-radius: 9px; background: var(--sunken); }
.constraints > li { padding: 6px 0; }
.constraints > li + li { border-top: 1px solid var(--line); }
.constraints code { color: var(--text); }
.constraints .badge { min-width: 68px; margin-left: auto; }
.detail, .data, .note { color: var(--muted); font-size: 12px; font-variant-numeric: tabular-nums; }
.data code { color: var(--text); }
summary { overflow: hidden; padding: 4px 0; cursor: pointer; text-overflow: ellipsis; white-space: nowrap; }
pre { padding: 8px; border-radius: 7px; background: var(--sunken); color: var(--text); white-space: pre-wrap; }
.note { padding: 28px 0; text-align: center; }

@media (width < 460px) {
  .constraints .name:has(+ select) { flex-basis: 100%; }
  .footer { flex-wrap: wrap; row-gap: 4px; }
  .footer span { flex-basis: 100%; }
}

.badge { padding: 1px 8px; border-radius: 10px; font-size: 11px; font-weight: 600; text-align: center; }
.good { background: light-dark(#dcf5e4, #173a26); color: light-dark(#14622f, #8fe3ac); }
.bad { background: light-dark(#fde4e2, #4a1f1d); color: light-dark(#a2201a, #ffaaa4); }
.unsure { background: light-dark(#fdf0cf, #43350f); color: light-dark(#765000, #f3d27d); }
.plain { background: light-dark(#e9e9f0, #33343f); color: light-dark(#4c4f5e, #c3c5d2); }
`;
