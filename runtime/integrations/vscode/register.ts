import { manifestOf } from "../../access/manifest.js";
import { isClosed, onClose, sessionOf } from "../../access/sessions.js";
import { watch, type ManifestTypes, type Session } from "../../index.js";
import type { VSCodeApi } from "./api.js";
import { commandsOf } from "./commands.js";
import { checkConverters, type Converters } from "./input.js";
import { mirrorOf } from "./mirror.js";

/** The options of `registerCommands`. */
export interface CommandOptions<Types extends ManifestTypes = ManifestTypes> {
  /**
   * By action id, turns a command's arguments into input. Where there is no function, or it gives `undefined`, the
   * first argument is the input.
   */
  readonly input?: Converters<Types["actions"]> | undefined;
}

/** Both a function that undoes, and a `Disposable` for an extension's `subscriptions`. */
export interface Registration {
  (): void;
  /** Removes the commands. VS Code calls it when the extension is deactivated, if it is among the `subscriptions`. */
  dispose(): void;
}

function requireApi(vscode: Partial<VSCodeApi> | undefined): void {
  const { commands } = vscode ?? {};
  if (typeof commands?.registerCommand !== "function" || typeof commands.executeCommand !== "function") {
    throw new TypeError(
      'registerCommands needs the whole API after the app, from import * as vscode from "vscode"',
    );
  }
}

/**
 * Makes a command of each action that has a handler, and keeps VS Code's context keys in step with the gates and
 * the context. It lasts until it is disposed, or its session closes.
 *
 * @example
 * export function activate(context: vscode.ExtensionContext) {
 *   context.subscriptions.push(registerCommands(app, vscode));
 * }
 */
export function registerCommands<Types extends ManifestTypes>(
  app: Session<Types>,
  vscode: VSCodeApi,
  options?: NoInfer<CommandOptions<Types>>,
): Registration {
  const session = sessionOf(app);
  requireApi(vscode);
  if (isClosed(session)) throw new TypeError("registerCommands was given a session that is closed");
  const converters = checkConverters(manifestOf(session), options?.input);
  const parts = [commandsOf(session, vscode, converters), mirrorOf(session, vscode)];
  const update = (): void => parts.forEach((part) => part.update());
  const unwatch = watch(session, update);
  const forget = onClose(session, dispose);
  function dispose(): void {
    forget();
    unwatch();
    for (const part of parts) part.clear();
  }
  update();
  return Object.assign(dispose, { dispose });
}
