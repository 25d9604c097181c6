/** The options of the bundler plugins. Paths are relative to the bundler's root folder. */
export interface ActionsGenOptions {
  /** The path of the manifest, by default `actions.yaml` or `actions.yml`. */
  readonly manifest?: string | undefined;
  /** Replaces the manifest's `output.dir`. */
  readonly out?: string | undefined;
}

/**
 * A plugin for webpack or rspack. It names neither's types, since a framework such as Next carries its own copy of
 * webpack.
 */
export interface CompilerPlugin {
  /** The bundler calls this with its compiler, once the plugin is in its `plugins`. */
  apply(compiler: object): void;
}
