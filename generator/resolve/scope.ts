import type { AppSettings, ContextKey, Model, NamedProduct, NamedType } from "../../schema/model/model.js";
import type { Report } from "../diagnostics/problem.js";

/** The declarations that actions and features refer to, filled in as they are resolved. */
export interface Scope {
  readonly report: Report;
  /** The absolute path of the main manifest. */
  readonly manifest: string;
  readonly app: AppSettings;
  /** The built-in types and the declared ones. */
  readonly typeNames: ReadonlySet<string>;
  readonly types: Map<string, NamedType>;
  readonly context: Map<string, ContextKey>;
  readonly products: Map<string, NamedProduct>;
  /** Sections that could not all be read. A name missing from one gets no message of its own. */
  readonly incomplete: ReadonlySet<Section>;
  readonly ignores: Model["ignores"][number][];
  /** Checks that must wait until every named type is resolved. */
  readonly later: (() => void)[];
}

export type Section = "types" | "context" | "products" | "menus" | "submenus" | "app";
