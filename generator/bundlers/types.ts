/** Paths are relative to the bundler's root folder. */
export interface ActionsGenOptions {
  /** By default `actions.yaml` or `actions.yml`. */
  readonly manifest?: string | undefined;
  /** Replaces the manifest's `output.dir`. */
  readonly out?: string | undefined;
}

/** Names no bundler's types, since a framework such as Next carries its own copy of webpack. */
export interface CompilerPlugin {
  apply(compiler: object): void;
}
