/**
 * Roles that Electron's types have long had, so that a template fits those of any recent release.
 * Electron itself judges a role, and one that is not listed here is passed on too.
 */
export type Role =
  | ("undo" | "redo" | "cut" | "copy" | "paste" | "pasteAndMatchStyle" | "delete" | "selectAll")
  | ("reload" | "forceReload" | "toggleDevTools" | "resetZoom" | "zoomIn" | "zoomOut" | "togglefullscreen")
  | ("window" | "minimize" | "close" | "zoom" | "front" | "help" | "about" | "services" | "quit")
  | ("hide" | "hideOthers" | "unhide" | "startSpeaking" | "stopSpeaking" | "toggleSpellChecker")
  | ("appMenu" | "fileMenu" | "editMenu" | "viewMenu" | "windowMenu" | "recentDocuments");
