/** For the list's headings, icons, labels and check marks. A row does not repeat what its heading says. */
export const ROW_STYLES = `
[part=section-title] {
  padding: 0.625rem 0.75rem 0.25rem;
  overflow: hidden;
  color: var(--muted);
  font-size: 0.75rem;
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}
[part=section-title] + [role=option] { scroll-margin-top: 2rem; }
.of-group [part=group] { visibility: hidden; }
.of-recent [part=recent] { display: none; }
[part=list]:has([part=icon]) [role=option] { position: relative; padding-inline-start: 2.5rem; }
[part=icon] { position: absolute; inset-inline-start: 0.75rem; display: grid; place-items: center; width: 1.125rem; color: var(--muted); pointer-events: none; }
::slotted(*) { display: grid; line-height: 1; }
[role=option][part~=destructive]:not([aria-disabled]) { --accent: var(--danger); --selected: var(--palette-selected, color-mix(in srgb, var(--danger) 8%, var(--background))); color: var(--danger); }
[part~=destructive] [part=icon] { color: inherit; }
[part=value] { font-weight: 400; }
[part=crumb] {
  flex: none;
  max-width: 70%;
  padding: 0.125rem 0.5rem;
  overflow: hidden;
  border-radius: calc(var(--radius) * 0.5);
  background: var(--selected);
  font-weight: 500;
  text-overflow: ellipsis;
  white-space: nowrap;
  cursor: pointer;
}
[part=crumb]:empty { display: none; }
.far { content-visibility: auto; contain-intrinsic-block-size: auto 1.75rem; }

[part~=check] {
  display: grid;
  flex: none;
  place-content: center;
  width: 0.875rem;
  height: 0.875rem;
  border: 1px solid var(--muted);
  border-radius: 3px;
}
.finder:has([part=crumb]:not(:empty)) [part=check], [part=title]:has([part=value]) + [part=check] { display: none; }
[part~=checked] { border-color: var(--accent); background: var(--accent); color: var(--background); }
[part~=checked]::before {
  content: "";
  width: 0.1875rem;
  height: 0.4375rem;
  margin-top: -0.125rem;
  border: solid;
  border-width: 0 2px 2px 0;
  rotate: 45deg;
}
`;
