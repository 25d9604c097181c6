/** Whether a group is plainly VS Code's. Other extensions put their items in it too, so it cannot be renamed. */
export const isSharedGroup = (name: string): boolean =>
  /^(\d|(remote|virtualfs)_\d|(navigation|primary|secondary|z_commands)$)/.test(name);
