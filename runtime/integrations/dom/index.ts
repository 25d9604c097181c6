export { bindRoot, type BindOptions } from "./bind.js";
export { formatShortcut, shortcutsOf } from "./keys/format.js";
export { createPalette, definePalette, type PaletteElement } from "./palette/element.js";
export type { PaletteLabels, PaletteOptions } from "./palette/options.js";
export { browserPermissions, type BrowserPermissionsOptions } from "./sources/permissions.js";
export { browserPlatform } from "./sources/platform.js";
export { localToggles, type LocalTogglesOptions } from "./sources/toggles.js";
export { provideAt } from "./surface.js";
export { refresh } from "../../index.js";
