import type { InvokeOptions } from "../../core/call-options.js";
import type { Binding } from "../../ground/manifest/binding.js";
import type { ManifestTypes } from "../../ground/manifest/registry.js";

/** What `app.match` gives for a URL that one of the actions answers. */
export interface Matched {
  /** A route matched, so this is not a `Failure`. */
  readonly ok: true;
  /** The action that the URL would open. */
  readonly action: Binding;
  /** What the URL carries; defaults are added when the action is performed. */
  readonly input: { readonly [field: string]: unknown } | undefined;
  /** The `name` of the mapping that matched, if it has one. */
  readonly route?: string;
}

/** The option of `createApp` that places the app's URLs. */
export interface UrlOptions {
  /** Where the app is served: a path such as `/app`, or `#` for hash routing. App links ignore it. */
  readonly base?: string | undefined;
}

/** The options of `app.open`. The input comes from the URL alone, and validation cannot be skipped. */
export interface OpenOptions<Types extends ManifestTypes = ManifestTypes> extends Omit<
  InvokeOptions<Types>,
  "input" | "skipValidation" | "source"
> {
  /** Give `activity` when you resume an activity. The default is `url`. */
  readonly source?: "url" | "activity" | undefined;
}

/** The options of `app.link`. */
export interface LinkOptions<Name = string> {
  /**
   * A `path` is the default. An `app` link uses the first scheme, and a `web` link the first domain that has no
   * star.
   */
  readonly kind?: "path" | "app" | "web" | undefined;
  /** The name of one of the action's URL mappings. */
  readonly name?: Name | undefined;
}
