import type { Subject } from "../../core/state.js";
import { invalidInput } from "../../ground/outcomes/outcome.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import {
  alternatives,
  contains,
  memberShapes,
  ownFields,
  type Shape,
  type Table,
} from "../../ground/shapes/shape.js";
import { describe } from "./recorder.js";
import { collectSecrets, MASK } from "./secrets.js";
import type { LoggingHost, Privacy } from "./state.js";

/** What masking needs to know of a shape, through its names and unions. */
interface Outline {
  readonly sensitive: boolean;
  readonly own: string | undefined;
  readonly holdsSensitive: boolean;
  readonly holdsOwn: boolean;
  /** A value with no members may stand here. */
  readonly plain: boolean;
  readonly fields: readonly { readonly name: string; readonly shape: Shape }[];
  readonly values: readonly Shape[];
  readonly items: readonly Shape[];
}

function outline(shape: Shape, types: Table<Shape>): Outline {
  const nodes = alternatives(shape, types);
  return {
    sensitive: nodes.some((node) => node.sensitive),
    own: nodes.find((node) => node.own)?.own,
    holdsSensitive: contains(shape, "sensitive", types),
    holdsOwn: contains(shape, "own", types),
    plain: nodes.some((node) => node.type ?? node.enum),
    fields: nodes.flatMap(ownFields),
    values: nodes.flatMap((node) => node.record ?? []),
    items: nodes.flatMap((node) => node.array ?? []),
  };
}

/** Keeps sensitive fields, and values of the app's own types, out of everything that is recorded. */
export function masking(host: LoggingHost): void {
  const { types, context: contextKeys = {} } = host.registry;
  const outlines = new Map<Shape, Outline>();

  function outlineOf(shape: Shape): Outline {
    const known = outlines.get(shape) ?? outline(shape, types);
    outlines.set(shape, known);
    return known;
  }

  function privacyOf(subject: Subject): Privacy {
    const secrets = collectSecrets();
    const ownTypes = new Map<unknown, string>();
    const ancestors = new Set<unknown>();

    /** Where a union leaves a choice, the value is masked if any member would mask it. */
    function mask(value: unknown, key: string, shapes: readonly Shape[]): unknown {
      const options = [...new Set(shapes)].map(outlineOf);
      const holdsSensitive = options.some((option) => option.holdsSensitive);
      if (value === undefined || !(holdsSensitive || options.some((option) => option.holdsOwn))) return value;
      if (options.some((option) => option.sensitive)) {
        secrets.add(value, key);
        return MASK;
      }
      const own = options.find((option) => option.own)?.own;
      if (typeof value !== "object" || value === null) {
        if (own && value !== null) return describe(host, value, own);
        return value !== null && holdsSensitive && !options.some((option) => option.plain) ? MASK : value;
      }
      if (own) ownTypes.set(value, own);
      if (own || ancestors.has(value)) return own ? value : "[circular]";

      ancestors.add(value);
      const isList = Array.isArray(value);
      const copy = (isList ? [] : {}) as Members;
      for (const [name, member] of Object.entries(value)) {
        const inner = options.flatMap(({ fields, values, items }) =>
          isList
            ? items
            : [...values, ...fields.filter((field) => field.name === name).map((field) => field.shape)],
        );
        // A value that fits no declared place may be a secret under a misspelt name.
        setMember(
          copy,
          name,
          !inner.length && holdsSensitive ? MASK : mask(member, isList ? "" : name, inner),
        );
      }
      ancestors.delete(value);
      return copy;
    }

    function maskSafely(value: unknown, key: string, shape: Shape | undefined): unknown {
      try {
        return shape ? mask(value, key, [shape]) : value;
      } catch {
        ancestors.clear();
        return MASK;
      }
    }

    function maskCall({ plan, given, input, context = {} }: Subject): unknown {
      // The handler may have taken a secret out of its own copy by now.
      if (given !== input) maskSafely(given, "", plan?.action.input);
      for (const [key, value] of Object.entries(context)) maskSafely(value, key, contextKeys[key]?.shape);
      return maskSafely(input, "", plan?.action.input);
    }

    // A secret stays one when a handler hands it on to a nested action.
    for (let outer = subject.parent; outer; outer = outer.parent) maskCall(outer);
    return {
      input: maskCall(subject),
      replace(value, key) {
        const own = ownTypes.get(value);
        return secrets.mask(own ? describe(host, value, own) : value, key);
      },
    };
  }

  host.privacyOf = privacyOf;
  host.refuseArgument = (action, key) => {
    const nodes = alternatives(action.input, types);
    const union = nodes.some((node) => node.own) ? nodes : memberShapes(nodes, key);
    if (!contains({ union }, "own", types)) return undefined;
    const issue = { path: [key], message: "is of the app's own type, which an identifier cannot supply" };
    return { ...invalidInput(action.id, [issue]), action };
  };
}
