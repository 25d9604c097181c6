/** What a build did to one entry of an extension's package.json. */
export interface Edit {
  /** What happened to the entry. */
  readonly kind: "added" | "replaced" | "moved" | "removed";
  /** Such as `the command "notes.add"`. */
  readonly subject: string;
  /** Where the entry stood before the build. An added one has none. */
  readonly line?: number;
}
