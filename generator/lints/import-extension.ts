import { dirname } from "node:path";
import type { Model } from "../../schema/model/model.js";
import { findExtensionNeed } from "../project/import-extension.js";
import type { Finding } from "./finding.js";

export function importExtensionAdvice({ manifest, output, unsetExtension: place }: Model): Finding[] {
  const need = place && findExtensionNeed(dirname(manifest), output.dir);
  if (!need) return [];
  const message = `This project uses ${need.tool}, which cannot resolve the ".js" imports between generated files. Add "importExtension: ${need.extension}" under "output".`;
  return [{ message, place }];
}
