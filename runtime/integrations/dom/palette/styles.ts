import { THEME } from "../theme.js";

export const STYLES = `
:host { display: contents; }
* { box-sizing: border-box; }
[hidden], p:empty:not([role]) { display: none !important; }
p, h2 { margin: 0; }

dialog {
  ${THEME}
  width: min(var(--palette-width, 40rem), 100% - 1.5rem);
  max-width: none;
  max-height: 80%;
  position: fixed;
  top: min(14%, 8rem);
  margin: 0 auto auto;
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--background);
  color: var(--text);
  box-shadow: var(--palette-shadow, 0 24px 64px -12px rgb(0 0 0 / 0.35), 0 2px 8px rgb(0 0 0 / 0.08));
  font: 400 0.875rem/1.4 var(--palette-font, system-ui, sans-serif);
  text-align: start;
}
dialog[open], .finder, form { display: flex; flex-direction: column; min-height: 0; }
dialog, dialog::backdrop { pointer-events: auto; }
dialog::backdrop { background: var(--palette-backdrop, rgb(12 13 20 / 0.4)); }
input, select, textarea, button { font: inherit; color: inherit; }
::placeholder { color: var(--muted); opacity: 1; }

[part=search] { display: flex; align-items: center; gap: 0.75rem; padding-inline: 1.125rem; border-bottom: 1px solid var(--border); }
[part=search]::before {
  content: "";
  width: 1rem;
  height: 1rem;
  flex: none;
  background:
    radial-gradient(circle at 42% 42%, transparent 0.3rem, var(--muted) 0.33rem 0.39rem, transparent 0.42rem),
    linear-gradient(45deg, transparent 40%, var(--muted) 44% 56%, transparent 60%) 100% 100% / 36% 36% no-repeat;
}
[part=input] { flex: 1; min-width: 0; padding: 0.95rem 0; border: 0; outline: 0; background: none; font-size: 1rem; }

[part=list] {
  max-height: var(--palette-list-height, 23.25rem);
  padding: 0.375rem;
  overflow-y: auto;
  overscroll-behavior: contain;
  scroll-padding-block: 0.375rem;
  scrollbar-width: thin;
  outline: 0;
}
[role=option] {
  display: flex;
  align-items: center;
  gap: 0.625rem;
  min-height: 2.5rem;
  padding: 0.375rem 0.75rem;
  border-radius: calc(var(--radius) * 0.6);
  cursor: pointer;
}
[aria-selected=true] { background: var(--selected); box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--accent) 35%, transparent); }
[role=option][aria-disabled] { color: var(--muted); cursor: default; }
[part=title], [part=group], [part=reason] { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
[part=title] { font-weight: 500; }
[aria-disabled] [part=title] { font-weight: 400; }
[part=group] { flex: 1 1 0; }
[part=group], [part=reason], [part=recent] { color: var(--muted); font-size: 0.8125rem; }
[part=reason] { flex: none; max-width: 50%; font-style: italic; }
mark { background: none; color: var(--accent); font-weight: 700; }
.keys { display: flex; flex: none; gap: 0.25rem; }
kbd {
  min-width: 1.375rem;
  padding: 0.0625rem 0.375rem;
  border: 1px solid var(--border);
  border-radius: 5px;
  background: var(--background);
  color: var(--muted);
  font: inherit;
  font-size: 0.75rem;
  text-align: center;
}
[part=empty] { padding: 2rem 1rem; color: var(--muted); text-align: center; }
[part=footer] {
  display: flex;
  align-items: center;
  gap: 1rem;
  padding: 0.5rem 1.125rem;
  border-top: 1px solid var(--border);
  color: var(--muted);
  font-size: 0.75rem;
}
.hint { display: flex; align-items: center; gap: 0.375rem; }
[part=count] { margin-inline-start: auto; }
[part=empty]:not([hidden]) + * [part=count] { opacity: 0; }
[part=alert] { color: var(--danger); overflow-wrap: anywhere; }
[part=alert]:not(:empty) { padding: 0.625rem 1.125rem; border-top: 1px solid var(--border); }

@media (max-width: 30rem) {
  dialog { top: 0.75rem; }
  .hint, .keys, [part=search]:has([part=crumb]:not(:empty))::before { display: none; }
  [role=option] { flex-wrap: wrap; row-gap: 0; }
  [part=reason] { width: 100%; max-width: none; white-space: normal; }
}
@media (forced-colors: active) {
  [aria-selected=true] { outline: 2px solid Highlight; outline-offset: -2px; }
  [role=option][aria-disabled] { color: GrayText; }
  mark { color: inherit; }
}
`;
