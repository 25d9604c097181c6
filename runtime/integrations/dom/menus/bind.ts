export type MenuOptions = never;

export function bindMenus(): () => void {
  throw new Error("Not built yet");
}
