import type { InvokeOptions } from "../../core/call-options.js";
import type { Binding } from "../../ground/manifest/binding.js";
import type { ManifestTypes } from "../../ground/manifest/registry.js";

export interface Matched {
  readonly ok: true;
  readonly action: Binding;
  /** What the URL carries; defaults are added when the action is performed. */
  readonly input: { readonly [field: string]: unknown } | undefined;
  /** The `name` of the mapping that matched, if it has one. */
  readonly route?: string;
}

export interface UrlOptions {
  /** Where the app is served: a path such as `/app`, or `#` for hash routing. App links ignore it. */
  readonly base?: string | undefined;
}

export interface OpenOptions<Types extends ManifestTypes = ManifestTypes> extends Omit<
  InvokeOptions<Types>,
  "input" | "skipValidation" | "source"
> {
  readonly source?: "url" | "activity" | undefined;
}

export interface LinkOptions<Name = string> {
  readonly kind?: "path" | "app" | "web" | undefined;
  /** The name of one of the action's URL mappings. */
  readonly name?: Name | undefined;
}
