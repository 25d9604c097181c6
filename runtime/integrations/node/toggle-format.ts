// Users' files hold this format, so every later release must read it:
// { "version": 1, "toggles": { "<feature id>": true | false } }

import { isMembers, setMember, type Members } from "../../ground/shapes/objects.js";

const VERSION = 1;

export interface SavedToggles extends Members {
  readonly version: number;
  readonly toggles: Members;
}

export const noToggles = (): SavedToggles => ({ version: VERSION, toggles: {} });

/** Gives nothing for a corrupt file, and throws for one in a later format, which is not ours to replace. */
export function parseToggles(text: string): SavedToggles | undefined {
  let saved: unknown;
  try {
    // Trimming also takes off a byte order mark.
    saved = text.trim() ? JSON.parse(text.trim()) : noToggles();
  } catch {
    return undefined;
  }
  if (!isMembers(saved)) return undefined;
  if (typeof saved.version === "number" && saved.version > VERSION) {
    throw new Error(`it is in format ${saved.version}, which needs a later release of actions-gen`);
  }
  return saved.version === VERSION && isMembers(saved.toggles) ? (saved as SavedToggles) : undefined;
}

/** Whatever else the file holds is written back as it was. */
export function printToggles(saved: SavedToggles, key: string, value: boolean | undefined): string {
  const toggles = { ...saved.toggles };
  setMember(toggles, key, value);
  return `${JSON.stringify({ ...saved, toggles }, null, 2)}\n`;
}
