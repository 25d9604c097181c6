export const MENUS = {
  subject: "menus",
  english: {
    /** What a screen reader calls a menu whose element has no name. */
    name: "Actions",
  },
} as const;
