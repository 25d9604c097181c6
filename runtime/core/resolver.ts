import { isDottedName, MAX_TEXT_LENGTH, parseArguments, type Argument } from "../grammar/identifier.js";
import { getMember, setMember, type Members } from "../shapes/objects.js";
import { alternatives, memberShapes } from "../shapes/shape.js";
import { textField } from "../shapes/text.js";
import type { Binding } from "../types/binding.js";
import { failure, type Failure } from "../types/outcome.js";
import type { Tables } from "../types/registry.js";
import type { Resolved } from "../types/session.js";

/** A refusal that already knows its action, whose gate must be asked before the refusal is given. */
export type Refusal = Failure & { readonly action?: Binding };

export function unknownAction(name: string): Failure {
  return failure("unknown-action", `No action is called "${name.slice(0, 200)}"`);
}

// The text is not quoted back, since its arguments may be secret.
const malformed = (problem: string): Failure => failure("invalid-identifier", `The identifier ${problem}`);

export function createResolver(
  registry: Tables,
  refuseArgument: (action: Binding, key: string) => Refusal | undefined,
): (identifier: unknown) => Resolved | Refusal {
  const { actions, aliases, types } = registry;
  const find = (name: string): Binding | undefined => getMember(actions, getMember(aliases, name) ?? name);
  let mostParts = 0;

  /** The leftmost id or alias among the parts, the longest one there, and the parts after it. */
  function search(name: string): readonly [Binding, string[]] | undefined {
    const exact = find(name);
    if (exact) return [exact, []];
    mostParts ||= Object.keys({ ...actions, ...aliases }).reduce(
      (most, id) => Math.max(most, id.split(".").length),
      1,
    );
    const parts = name.split(".");
    for (let start = 0; start < parts.length; start++) {
      for (let end = Math.min(parts.length, start + mostParts); end > start; end--) {
        const action = find(parts.slice(start, end).join("."));
        if (action) return [action, parts.slice(end)];
      }
    }
    return undefined;
  }

  function withArguments(action: Binding, parameters: string[], list: Argument[]): Resolved | Refusal {
    const nodes = alternatives(action.input, types);
    const input: Members = {};
    for (const { key, text, json } of list) {
      const refusal = refuseArgument(action, key);
      if (refusal) return refusal;
      const shape = { union: memberShapes(nodes, key) };
      const rounded = Number.isInteger(json) && !Number.isSafeInteger(json);
      setMember(input, key, json === undefined || rounded ? textField(shape, types).read(text) : json);
    }
    return { ok: true, action, parameters, input: list.length ? input : undefined };
  }

  return (identifier) => {
    if (typeof identifier !== "string") return malformed("is not a string");
    if (identifier.length > MAX_TEXT_LENGTH) return malformed("is longer than 64 KiB");
    const text = identifier.trim();
    const opening = text.indexOf("(");
    const name = opening < 0 ? text : text.slice(0, opening);
    const list = opening < 0 ? [] : text.endsWith(")") && parseArguments(text.slice(opening + 1, -1));
    if (!list) return malformed('has malformed arguments; write (key: value) or ("key": JSON)');
    if (name && !isDottedName(name)) return malformed("has white space, a stray ) or an empty part");
    const [action, parameters = []] = search(name) ?? [];
    if (!action || (parameters.length && !action.parameters)) return unknownAction(name);
    return withArguments(action, parameters, list);
  };
}
