import { awaitsHandler } from "../../access/handlers.js";
import { manifestOf } from "../../access/manifest.js";
import { reporterOf } from "../../access/sessions.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";
import type { Binding, Session } from "../../index.js";
import type { Disposable, VSCodeApi } from "./api.js";
import type { Converter } from "./input.js";
import { callbackFor } from "./perform.js";

export interface Commands {
  /** Follows the handlers of late actions. */
  readonly update: () => void;
  readonly clear: () => void;
}

/** Users' own keybindings, and other extensions, still know a renamed command by its old id. */
const namesOf = ({ id, command = id, aliases = [] }: Binding): string[] => [
  ...new Set([command, ...aliases]),
];

/** Registers every action that has a handler, or none and throws. */
export function commandsOf(
  session: Session,
  vscode: VSCodeApi,
  converters: Table<Converter | undefined>,
): Commands {
  const actions = Object.values(manifestOf(session).actions);
  const late = actions.filter((action) => action.late);
  const registered = new Map<string, Disposable>();
  /** Each is tried again at every change, but reported once. */
  const refused = new Set<string>();

  function register(name: string, action: Binding): void {
    const run = callbackFor(session, vscode, action, getMember(converters, action.id));
    try {
      registered.set(name, vscode.commands.registerCommand(name, run));
    } catch (cause) {
      const advice = `remove the extension's own registerCommand for it, or leave ${action.id} late and without a handler`;
      throw new Error(`The command ${name} could not be registered: ${advice}`, { cause });
    }
  }

  function unregister(name: string): void {
    registered.get(name)?.dispose();
    registered.delete(name);
    refused.delete(name);
  }

  function follow(action: Binding): void {
    if (awaitsHandler(session, action)) return namesOf(action).forEach(unregister);
    for (const name of namesOf(action).filter((each) => !registered.has(each))) {
      try {
        register(name, action);
      } catch (error) {
        if (!refused.has(name)) reporterOf(session)(error);
        refused.add(name);
      }
    }
  }

  const clear = (): void => [...registered.keys()].forEach(unregister);
  try {
    for (const action of actions.filter((each) => !awaitsHandler(session, each))) {
      for (const name of namesOf(action)) register(name, action);
    }
  } catch (error) {
    clear();
    throw error;
  }
  return { update: () => late.forEach(follow), clear };
}
