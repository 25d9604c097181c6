import { THEME } from "../theme.js";

export const STYLES = `
:host { display: contents !important; }
* { box-sizing: border-box; }
span:empty, span:has(> kbd:empty) { display: none; }
kbd { font: inherit; }

[role=menu], [part=bar] { ${THEME} }
[role=menu] {
  all: initial;
  position: fixed;
  z-index: 2147483647;
  display: block;
  box-sizing: border-box;
  width: max-content;
  min-width: min(11rem, var(--room));
  max-width: min(24rem, var(--room));
  padding: 5px;
  overflow: hidden auto;
  overscroll-behavior: contain;
  scroll-padding-block: 5px;
  scrollbar-width: thin;
  border: 1px solid var(--border);
  border-radius: calc(var(--radius) * 0.8);
  background: var(--background);
  color: var(--text);
  color-scheme: inherit;
  box-shadow: var(--palette-shadow, 0 12px 32px -8px rgb(0 0 0 / 0.3), 0 2px 6px rgb(0 0 0 / 0.08));
  font: 400 0.875rem/1.4 var(--palette-font, system-ui, sans-serif);
}

[role^=menuitem] {
  position: relative;
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-content: center;
  align-items: center;
  min-height: 2rem;
  padding: 0.25rem 0.625rem;
  border-radius: calc(var(--radius) * 0.5);
  outline: 0;
  cursor: default;
  -webkit-tap-highlight-color: transparent;
  touch-action: manipulation;
  -webkit-user-select: none;
  user-select: none;
}
[part=icon] { display: none; grid-area: 1 / 1; place-items: center; width: 1.125rem; margin-inline-end: 0.5rem; }
[role=menu]:has(.pictured) [part=icon], .pictured [part=icon] { display: grid; }
::slotted(*) { display: grid; line-height: 1; }
[part=title], [part=reason] { grid-column: 2; justify-self: start; overflow-wrap: anywhere; }
[part=title] { grid-row: 1; }
[part=reason] { grid-area: 2 / 2 / auto / span 2; font-size: 0.75rem; }
[part=key] { grid-area: 1 / 3; margin-inline-start: 2rem; font-size: 0.8125rem; white-space: nowrap; }
[part~=destructive] { color: var(--danger); }
[part=key], .idle { color: var(--muted); }
[role=menu] [aria-disabled] :is([part=title], [part=key]) { opacity: 0.75; }
.asks [part=title]::after { content: "…" / ""; }
[role=separator] { margin: 5px 0.625rem; border-top: 1px solid var(--border); }

[role=menu]:has([aria-checked]) [role^=menuitem], [part=bar] [aria-checked] { padding-inline-start: 1.875rem; }
[role=menu] [aria-haspopup] { padding-inline-end: 2rem; }
[aria-checked=true]::before, [role=menu] [aria-haspopup]::after { content: ""; position: absolute; grid-row: 1 / 2; inset-block: 0; margin-block: auto; box-sizing: border-box; }
[role=menuitemcheckbox]::before { inset-inline-start: 0.8rem; width: 0.375rem; height: 0.7rem; border: solid; border-width: 0 2px 2px 0; transform: translateY(-1px) rotate(45deg); }
[role=menuitemradio]::before { inset-inline-start: 0.75rem; width: 0; height: 0; border: 0.22rem solid; border-radius: 50%; }
[role=menu] [aria-haspopup]::after {
  inset-inline-end: 0.75rem;
  width: 0;
  height: 0;
  border-block: 0.25rem solid transparent;
  border-inline-start: 0.3rem solid var(--muted);
  forced-color-adjust: none;
}

[aria-expanded=true], [role^=menuitem]:active:not([aria-disabled]) { background: var(--selected); }
:host(:not(.pointed)) [role^=menuitem]:focus { background: var(--selected); outline: 2px solid var(--accent); outline-offset: -2px; }
@media (hover: hover) {
  [role=menu] :focus, [part=bar] [role^=menuitem]:hover { background: var(--selected); }
}
[role=menu].stray :focus { background: none !important; outline: 0 !important; }

[part=bar] { display: flex; flex-wrap: wrap; gap: 2px; --selected: var(--palette-selected, color-mix(in srgb, currentColor 12%, transparent)); }
[part=bar] [role=group] { display: flex; flex-wrap: wrap; gap: inherit; }
[part=bar] :is([part=key], [part=reason]) { display: none; }
[part=bar] [part~=destructive], [part=bar] .idle { color: inherit; }
[part=bar] [aria-disabled] { color: color-mix(in srgb, currentColor 55%, transparent); }
[part=bar] [role=separator] { margin: 0.375rem 0.25rem; border-top: 0; border-inline-start: 1px solid var(--border); }

@media (pointer: coarse) {
  [role=menu] { font-size: 1rem; }
  [role^=menuitem] { min-height: 2.75rem; }
}
@media (max-width: 30rem) and (pointer: coarse) {
  [part=key] { display: none; }
}
@media (forced-colors: active) {
  [role^=menuitem]:is(:focus, [aria-expanded=true]) { outline: 2px solid Highlight !important; outline-offset: -2px; }
  [aria-disabled], [aria-disabled] [part=key], [part=bar] [aria-disabled] { color: GrayText; }
  [role=menu] [aria-haspopup]::after { border-inline-start-color: CanvasText; }
}
`;
