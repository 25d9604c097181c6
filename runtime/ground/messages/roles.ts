// What the items that a host supplies, such as Electron's `copy`, are called.

import { inWords } from "./values.js";
import type { Language } from "./language.js";

/** A role in English words: `selectAll` is "Select all", and `editMenu` is "Edit". */
export function roleInWords(role: string): string {
  return inWords(role.replace(/(?<=.)Menu$/i, "").replace(/fullscreen$/i, "FullScreen"));
}

/** Gives nothing without a translation, so that the host keeps its own label. That of `appMenu` is the app's name. */
export function translatedRoleOf(language: Language, role: string): string | undefined {
  if (role.toLowerCase() === "appmenu") return undefined;
  const english = roleInWords(role);
  const text = language.text(`role:${role}`, english);
  return text === english ? undefined : text;
}
