import type { Session } from "../app/session.js";
import { assembleApp, type StartOptions } from "../app/start.js";
import type { ManifestTypes, Registry } from "../ground/manifest/registry.js";
import { optionalFields, scalars, sharedValues, urlCaptures } from "./extensions.js";

/** What older output calls. It adds the extensions that such output does not name. */
export function startApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: StartOptions<Types>,
): Session<Types> {
  return assembleApp(
    {
      ...registry,
      extensions: [scalars, optionalFields, sharedValues, urlCaptures, ...(registry.extensions ?? [])],
    },
    options,
  );
}
