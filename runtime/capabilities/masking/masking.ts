import type { Run, Subject } from "../../core/state.js";
import { shielded } from "../../ground/callbacks.js";
import { invalidInput } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import { alternatives, contains, memberShapes, type Shape } from "../../ground/shapes/shape.js";
import { describe } from "../logs/recorder.js";
import type { LoggingHost } from "../logs/state.js";
import { concealError } from "./errors.js";
import { outliner } from "./outline.js";
import { collectSecrets, type Secrets } from "./secrets.js";
import { concealData, findSecrets, maskFields } from "./walk.js";
/** What the calls of one tree share. It stays empty until one of them holds something private. */
interface Vault {
  secrets?: Secrets;
}

/** Keeps sensitive fields, and values of the app's own types, out of everything that leaves the app. */
export function masking(host: LoggingHost): void {
  const { types, context: contextKeys = {} } = host.registry;
  const privateKeys = Object.entries(contextKeys).flatMap(([key, { shape }]) =>
    shape ? [{ key, shape }] : [],
  );
  const outlineOf = outliner(types);
  /** The calls whose input has been searched. */
  const searched = new WeakSet<Subject>();

  function search(vault: Vault, value: unknown, key: string, shape: Shape | undefined): void {
    const outline = shape && value !== undefined && outlineOf(shape);
    if (outline && (outline.holdsSensitive || outline.holdsOwn))
      findSecrets(value, key, outline, (vault.secrets ??= collectSecrets()));
  }

  function learn(subject: Subject): Secrets | undefined {
    const vault: Vault = (subject.secrets ??= {});
    const shape = subject.plan?.action.input;
    if (shape && !searched.has(subject)) {
      searched.add(subject);
      search(vault, subject.input, "", shape);
    }
    // Each time, since the context's values are the app's own objects, and may have changed.
    const context = subject.context ?? (subject.options?.context as Members | undefined);
    for (const { key, shape: held } of privateKeys) {
      const value = shielded(
        () => context?.[key],
        () => {},
      );
      // A call that was refused early has only what its caller provided: one item of a collected list.
      search(vault, !subject.context && contextKeys[key]?.collect ? [value] : value, key, held);
    }
    return vault.secrets;
  }

  host.censor = {
    learn,
    conceal<Value>(run: Run, value: Value): Value {
      const secrets = learn(run);
      return secrets ? (concealData(value, secrets) as Value) : value;
    },
    concealIn(run, outcome) {
      const secrets = !outcome.ok && learn(run);
      if (outcome.ok || !secrets) return outcome;
      const error = concealError(outcome.error, run, (text) => secrets.mask(text, "") as string);
      return error === outcome.error ? outcome : { ok: false, error };
    },
  };

  host.privacy = {
    inputOf({ plan, input }) {
      const shape = plan?.action.input;
      return shape
        ? maskFields(input, outlineOf(shape), (value, type) => describe(host, value, type))
        : input;
    },
    replacerFor(subject) {
      const secrets = learn(subject);
      return (value, key) => {
        const masked = secrets ? secrets.mask(value, key) : value;
        const own = secrets?.ownTypes.get(masked as object);
        return own ? secrets?.mask(describe(host, masked, own), key) : masked;
      };
    },
  };

  host.refuseArgument = (action, key) => {
    const nodes = alternatives(action.input, types);
    const union = nodes.some((node) => node.own) ? nodes : memberShapes(nodes, key);
    if (!contains({ union }, "own", types)) return undefined;
    const issue = { path: [key], message: "is of the app's own type, which an identifier cannot supply" };
    return { ...invalidInput(action.id, [issue]), action };
  };
}
