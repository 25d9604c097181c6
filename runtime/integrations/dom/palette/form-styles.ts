/** For the form that asks for an action's input. */
export const FORM_STYLES = `
h2 { padding: 1.125rem 1.25rem 0; font-size: 1rem; font-weight: 600; overflow-wrap: anywhere; }
[part=description] { padding: 0.125rem 1.25rem 0; color: var(--muted); }
.fields { display: grid; gap: 0.875rem; padding: 1rem 1.25rem 1.25rem; overflow-y: auto; scroll-padding-block: 1.875rem; }
[part=field], .picks { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.3rem; overflow-wrap: anywhere; }
[type=checkbox] { flex: none; width: 1rem; height: 1rem; margin: 0; accent-color: var(--accent); }
[part=field].checkbox { grid-template-columns: auto 1fr; align-items: center; column-gap: 0.5rem; }
.checkbox input { grid-area: 1 / 1; }
.checkbox p { grid-column: 2; }
.checkboxes [role=group] { display: flex; flex-wrap: wrap; column-gap: 1.25rem; }
.checkboxes label { display: flex; align-items: center; gap: 0.5rem; min-height: 1.75rem; }
[part=label] { font-weight: 500; }
.optional, [part=hint], [part=status] { color: var(--muted); font-size: 0.8125rem; font-weight: 400; }
[part=problem] { color: var(--danger); font-size: 0.8125rem; }
[part=control]:not([type=checkbox]), button, .dropdown.open {
  padding: 0.45rem 0.625rem;
  border: 1px solid color-mix(in srgb, var(--muted) 65%, var(--background));
  border-radius: calc(var(--radius) * 0.6);
  background: var(--background);
}
[part=control]:not([type=checkbox]) { width: 100%; }
[part=control][aria-invalid=true] { border-color: var(--danger); outline-color: var(--danger); }
textarea { resize: vertical; }
.masked { -webkit-text-security: disc; }
.json textarea { font-family: ui-monospace, monospace; }
form :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
.buttons { display: flex; justify-content: end; gap: 0.5rem; padding: 0.75rem 1.25rem; border-top: 1px solid var(--border); }
button { padding-inline: 1rem; font-weight: 500; cursor: pointer; }
form :is(button, [type=checkbox]):focus-visible { outline-offset: 2px; }
[type=submit][part~=destructive] { --accent: var(--danger); }
[type=submit] { border-color: var(--accent); background: var(--accent); color: var(--background); }

.picks [role=combobox][part=control] {
  padding-inline-end: 2rem;
  background:
    linear-gradient(45deg, transparent 50%, var(--muted) 50%) right 1rem center / 0.3rem 0.3rem no-repeat,
    linear-gradient(135deg, var(--muted) 50%, transparent 50%) right 0.7rem center / 0.3rem 0.3rem no-repeat;
}
.picks [role=combobox][part=control]:dir(rtl) { background-position: left 0.7rem center, left 1rem center; }
.dropdown:not(.open) { position: absolute; }
.dropdown.open { padding: 0.25rem; border-color: var(--border); }
[part=choices] { max-height: min(11.25rem, 30dvh); overflow-y: auto; overscroll-behavior: contain; scrollbar-width: thin; }
[part=choices] [role=option] { min-height: 2rem; padding: 0.25rem 0.375rem; }
.open [part=status] { padding: 0.25rem 0.375rem; }
.failed [part=status] { color: var(--danger); }
.chips { display: flex; flex-wrap: wrap; gap: 0.375rem; }
.chips:empty { display: none; }
[part=chip] { display: flex; align-items: center; gap: 0.375rem; padding: 0.2rem 0.625rem; border-color: transparent; background: var(--selected); font-weight: 400; text-align: start; }
[part=chip]::after { content: "×"; color: var(--muted); }

dialog.lingering { position: fixed; inset: 0; z-index: 2147483647; }
[inert] { opacity: 0.6; }
.lingering [type=submit] { cursor: progress; }

@media (max-width: 30rem) {
  [part=control] { font-size: 1rem; }
}
@media (pointer: coarse) {
  [part=choices] [role=option], .checkboxes label { min-height: 2.75rem; }
  [part=chip] { min-height: 2.25rem; }
}
`;
