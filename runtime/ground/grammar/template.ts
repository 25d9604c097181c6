// A template alternates text and field names, starting with text.

/** The template with each field replaced by what `fill` gives. */
export function fillTemplate(template: readonly string[], fill: (field: string) => string): string {
  return template.map((piece, index) => (index % 2 ? fill(piece) : piece)).join("");
}

/** The template as a manifest, or a translation, spells it. */
export function spellTemplate(template: readonly string[]): string {
  return template.map((piece, index) => (index % 2 ? `{${piece}}` : piece.replace(/[{}]/g, "$&$&"))).join("");
}

/** Fills in another wording of the template. It can name no other field, so it cannot bring out a secret. */
export function fillWording(
  wording: string,
  template: readonly string[],
  fill: (field: string) => string,
): string {
  const fields = template.filter((_, index) => index % 2);
  return wording.replace(/\{\{|\}\}|\{([^{}]+)\}/g, (whole, field?: string) =>
    field === undefined ? whole.slice(1) : fields.includes(field) ? fill(field) : whole,
  );
}
