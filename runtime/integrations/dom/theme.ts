/** The declarations that the palette and menus share. The colours follow the page's `color-scheme`. */
export const THEME = `
  --background: var(--palette-background, light-dark(#ffffff, #1c1d22));
  --text: var(--palette-text, light-dark(#1b1c21, #ececf1));
  --muted: var(--palette-muted, light-dark(#5b5e6b, #a5a8b6));
  --border: var(--palette-border, light-dark(#e2e3e9, #35373f));
  --accent: var(--palette-accent, light-dark(#4640d0, #aeb0ff));
  --selected: var(--palette-selected, color-mix(in srgb, var(--accent) 11%, var(--background)));
  --danger: var(--palette-danger, light-dark(#b3261e, #ffaaa3));
  --radius: var(--palette-radius, 12px);
`;
