import { manifestOf } from "../../access/manifest.js";
import { reporterOf } from "../../access/sessions.js";
import { synchronous } from "../../ground/callbacks.js";
import type { TraitsOf } from "../../ground/manifest/binding.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { getMember, isMembers } from "../../ground/shapes/objects.js";
import { alternatives, contains, type Table } from "../../ground/shapes/shape.js";
import type { AnySession, Binding, InputOf } from "../../index.js";
import { commandError } from "./errors.js";
import { isInstance } from "./plain.js";

/**
 * Turns the arguments of a command into an action's input. It is typed as a method, so that you may declare its
 * parameters narrower than `unknown`.
 */
export type Converter<Input = unknown> = {
  /** Takes what VS Code passed to the command, and gives the input. */
  convert(...args: unknown[]): Input | undefined;
}["convert"];

/** A converter for an action that has input, and otherwise a sentence for the compiler to print. */
type ConverterFor<A> =
  TraitsOf<A> extends { input: unknown } ? Converter<InputOf<A>> : "This action has no input in the manifest";

/** To the compiler, every object has a `constructor`, so it must fit where an action has that id. */
type Inherited<Id> = Id extends keyof typeof Object.prototype ? (typeof Object.prototype)[Id] : never;

/** A converter for each action whose command does not get its input as the first argument. */
export type Converters<Actions> = {
  readonly [Id in keyof Actions]?: ConverterFor<Actions[Id]> | Inherited<Id>;
};

export function checkConverters({ actions }: Tables, given: unknown = {}): Table<Converter | undefined> {
  if (!isMembers(given)) throw new TypeError("The input option must hold functions, by action id");
  for (const [id, converter] of Object.entries(given)) {
    const action = getMember(actions, id);
    if (!action) throw new TypeError(`The input option names ${id}, which is not the id of an action`);
    if (converter === undefined) continue;
    if (!action.input) throw new TypeError(`The input option names ${id}, which has no input`);
    if (typeof converter !== "function") throw new TypeError(`The input option needs a function for ${id}`);
  }
  return given as Table<Converter | undefined>;
}

/** A menu passes what was clicked on, such as a `Uri`, whether or not the command asked for it. */
function inputFrom(first: unknown, { input }: Binding, { types }: Tables): unknown {
  if (!input || first === null) return undefined;
  const takesAnyObject = alternatives(input, types).some((node) => node.own ?? node.type === "unknown");
  return isInstance(first) && !takesAnyObject ? undefined : first;
}

export function inputOf(
  session: AnySession,
  action: Binding,
  args: readonly unknown[],
  convert: Converter | undefined,
): unknown {
  const manifest = manifestOf(session);
  try {
    return synchronous(convert?.(...args), "An input function") ?? inputFrom(args[0], action, manifest);
  } catch (cause) {
    const message = `The arguments of ${action.id} could not be turned into input`;
    // Nothing says yet which of the arguments is the secret, so what was thrown cannot be masked.
    const isPrivate = action.input && contains(action.input, "sensitive", manifest.types);
    reporterOf(session)(new Error(message, isPrivate ? {} : { cause }));
    throw commandError(session, action, { code: "failed", message, cause });
  }
}
