import { UNREADABLE } from "../ground/check/walk.js";
import {
  isDottedName,
  MAX_TEXT_LENGTH,
  parseArguments,
  type Argument,
} from "../ground/grammar/identifier.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Tables } from "../ground/manifest/registry.js";
import { failure, invalidInput, type Failure } from "../ground/outcomes/outcome.js";
import { getMember, isMembers, setMember, type Members } from "../ground/shapes/objects.js";
import { alternatives, memberShapes } from "../ground/shapes/shape.js";
import { textField } from "../ground/shapes/text.js";
import type { Refusal, Resolved } from "./answers.js";
import { nameOf } from "./runs.js";
import type { Host, Run } from "./state.js";

export function unknownAction(name: string): Failure {
  return failure("unknown-action", `No action is called "${name.slice(0, 200)}"`);
}

// The text is not quoted back, since its arguments may be secret.
const malformed = (problem: string): Failure => failure("invalid-identifier", `The identifier ${problem}`);

function find({ actions, aliases }: Tables, name: string): Binding | undefined {
  return getMember(actions, getMember(aliases, name) ?? name);
}

/** The leftmost id or alias among the parts, the longest one there, and the parts after it. */
function search(host: Host, name: string): readonly [(Binding | undefined)?, string[]?] {
  const { registry } = host;
  const exact = find(registry, name);
  if (exact) return [exact];
  host.mostParts ??= Object.keys({ ...registry.actions, ...registry.aliases }).reduce(
    (most, id) => Math.max(most, id.split(".").length),
    1,
  );
  const parts = name.split(".");
  for (let start = 0; start < parts.length; start++) {
    for (let end = Math.min(parts.length, start + host.mostParts); end > start; end--) {
      const id = parts.slice(start, end).join(".");
      const action = find(registry, id);
      // An alias of nothing is the id of a plugin that has gone, which must not be read as a prefix and a shorter id.
      if (action ?? getMember(registry.aliases, id) === "") return [action, parts.slice(end)];
    }
  }
  return [];
}

/** A bare value is read by its field's type. So is an integer that JSON would round, which then stays text. */
function readArgument({ types }: Tables, action: Binding, key: string, { text, json }: Argument): unknown {
  const rounded = Number.isInteger(json) && !Number.isSafeInteger(json);
  if (json !== undefined && !rounded) return json;
  return textField({ union: memberShapes(alternatives(action.input, types), key) }, types).read(text);
}

/** Lays a call's `input` option over the arguments of its identifier. Gives a refusal if it cannot be read. */
export function layInputOver(run: Run): Failure | undefined {
  const { input } = run.options;
  if (input === undefined) return undefined;
  const carried = (run.carried = run.given as Resolved["input"]);
  run.input = run.given = input;
  try {
    if (carried && isMembers(input)) run.input = run.given = { ...carried, ...input };
    return undefined;
  } catch {
    return invalidInput(nameOf(run), [{ path: [], message: UNREADABLE, code: "unreadable" }]);
  }
}

export function resolve(host: Host, identifier: unknown): Resolved | Refusal {
  if (typeof identifier !== "string") return malformed("is not a string");
  if (identifier.length > MAX_TEXT_LENGTH) return malformed("is longer than 64 KiB");
  const text = identifier.trim();
  const opening = text.indexOf("(");
  const name = opening < 0 ? text : text.slice(0, opening);
  const list = opening < 0 ? [] : text.endsWith(")") && parseArguments(text.slice(opening + 1, -1));
  if (!list) return malformed('has malformed arguments; write (key: value) or ("key": JSON)');
  if (name && !isDottedName(name)) return malformed("has white space, a stray ) or an empty part");
  const [action, parameters = []] = search(host, name);
  if (!action || (parameters.length && !action.parameters)) return unknownAction(name);

  const input: Members = {};
  for (const [key, argument] of list) {
    const refusal = host.slots.masking?.refuseArgument(action, key);
    if (refusal) return refusal;
    setMember(input, key, readArgument(host.registry, action, key, argument));
  }
  return { ok: true, action, parameters, input: Object.keys(input).length ? input : undefined };
}
