import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { isMirrored } from "../vscode/when/host-key.js";
import type { Finding } from "./finding.js";

/** All extensions, and VS Code itself, share one set of context keys. */
export function sharedContextKeys({ vscode, context, types, app }: Model): Finding[] {
  const prefix = app.name?.replace(/[^\w.-]+/g, "-");
  // In an app called `view`, `viewOpen` starts with its name, and `viewer` does not.
  const isOwnName = (name: string): boolean =>
    /[.:]/.test(name) || (!!prefix && name.startsWith(prefix) && /^[^a-z]/.test(name.slice(prefix.length)));
  return (vscode ? [...context.values()] : []).flatMap((key): Finding | [] => {
    const { name, id = name, external, place } = key;
    if (external || id !== name || isOwnName(name) || !isMirrored(key, types)) return [];
    const example = quote(`id: ${prefix ?? "myExtension"}.${name}`);
    const message = `In VS Code the context key ${quote(name)} is shared with every other extension. Give it an id of your own, such as ${example}, or mark it external if VS Code sets it.`;
    return { message, place };
  });
}
