export type MenuItem = never;

export function menuOf(): MenuItem[] {
  throw new Error("Not built yet");
}
