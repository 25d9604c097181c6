import type { Run, Subject } from "../../core/state.js";
import { quietly } from "../../ground/callbacks.js";
import { invalidInput } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import { alternatives, contains, memberShapes, type Shape } from "../../ground/shapes/shape.js";
import { describe } from "../logs/recorder.js";
import type { LoggingHost } from "../logs/app-logging.js";
import { concealError, concealVerdict, withoutQuotes } from "./errors.js";
import { issueConcealer } from "./issues.js";
import { outliner } from "./outline.js";
import { collectSecrets, type Secrets } from "./secrets.js";
import type { Vault } from "./vault.js";
import { concealData, findSecrets, maskFields } from "./walk.js";

/** Far more than a record keeps of one text. */
const MAX_SEARCHED_LENGTH = 100_000;
const CUT_MARGIN = 1000;

/** Keeps sensitive fields, and values of the app's own types, out of everything that leaves the app. */
export function masking(host: LoggingHost): void {
  const { types, context: contextKeys = {} } = host.registry;
  const privateKeys = Object.entries(contextKeys).flatMap(([key, { shape, collect }]) =>
    shape ? [{ key, shape, collect }] : [],
  );
  const outlineOf = outliner(types);
  /** The calls whose input has been searched. */
  const searched = new WeakSet<Subject>();

  function search(vault: Vault, value: unknown, key: string, shape: Shape | undefined): void {
    const outline = shape && value !== undefined && outlineOf(shape);
    if (outline && (outline.holdsSensitive || outline.holdsOwn))
      findSecrets(value, key, outline, (vault.secrets ??= collectSecrets()));
  }

  function searchContext(vault: Vault, context: unknown, isGathered: boolean): void {
    for (const { key, shape, collect } of privateKeys) {
      const value = quietly(() => (context as Members | undefined)?.[key]);
      search(vault, collect && !isGathered ? [value] : value, key, shape);
    }
  }

  /** A call that was refused before its context was read, or whose provider threw, may still repeat a secret of it. */
  function provisionsFor({ session, options }: Subject): unknown[] {
    if (!options || !privateKeys.length) return [];
    const ask = (sender: object | null | undefined): unknown[] | undefined =>
      quietly(() => host.slots.context?.provisions(session, { context: options.context, sender }));
    // The sender itself may be what cannot be read.
    return ask(quietly(() => options.sender)) ?? ask(undefined) ?? [];
  }

  function learn(subject: Subject): Secrets | undefined {
    const vault: Vault = (subject.secrets ??= {});
    const { plan, context } = subject;
    if (!searched.has(subject)) {
      searched.add(subject);
      const shape = plan?.action.input;
      search(vault, subject.input, "", shape);
      search(vault, subject.carried, "", shape);
      // A schema may have trimmed, hashed or dropped a secret that the caller gave.
      if (shape && outlineOf(shape).holdsSchema) search(vault, subject.given, "", shape);
      if (!context) for (const provided of provisionsFor(subject)) searchContext(vault, provided, false);
    }
    // The context is searched again each time, since its values are the app's own objects and may have changed.
    if (context) searchContext(vault, context, true);
    return vault.secrets;
  }

  function learnOutput(run: Run, value: unknown): void {
    const action = run.plan?.action;
    search((run.secrets ??= {}), value, "", action?.output ?? action?.gives);
  }

  host.slots.concealIssues = issueConcealer(host);
  host.slots.masking = {
    learn,
    learnOutput,
    withoutQuotes,
    conceal<Value>(run: Run, value: Value): Value {
      const secrets = learn(run);
      return secrets ? (concealData(value, secrets) as Value) : value;
    },
    concealIn(run, outcome) {
      if (outcome.ok) learnOutput(run, outcome.value);
      const secrets = !outcome.ok && learn(run);
      if (outcome.ok || !secrets) return outcome;
      const error = concealError(outcome.error, run, (text) => secrets.mask(text, "") as string);
      return error === outcome.error ? outcome : { ok: false, error };
    },
    concealVerdict(subject, verdict) {
      const hasText = verdict.title ?? verdict.shortTitle ?? verdict.icon ?? verdict.reason;
      const secrets = hasText !== undefined && learn(subject);
      return secrets ? concealVerdict(verdict, (text) => secrets.mask(text, "") as string) : verdict;
    },
    inputOf({ plan, input }) {
      const shape = plan?.action.input;
      return shape
        ? maskFields(input, outlineOf(shape), (value, type) => describe(host, value, type))
        : input;
    },
    replacerFor(subject) {
      const secrets = learn(subject);
      return (value, key) => {
        if (secrets && typeof value === "string" && value.length > MAX_SEARCHED_LENGTH) {
          // Cutting the text may leave the start of a secret at its end, too short for the search to recognise.
          return `${(secrets.mask(value.slice(0, MAX_SEARCHED_LENGTH), key) as string).slice(0, -CUT_MARGIN)}…`;
        }
        const masked = secrets ? secrets.mask(value, key) : value;
        const own = secrets?.ownTypes.get(masked as object);
        return own ? secrets?.mask(describe(host, masked, own), key) : masked;
      };
    },
    isSensitive(action, field) {
      const nodes = alternatives(action.input, types);
      return (
        nodes.some((node) => node.sensitive) ||
        contains({ union: memberShapes(nodes, field) }, "sensitive", types)
      );
    },
    refuseArgument(action, key) {
      const nodes = alternatives(action.input, types);
      const union = nodes.some((node) => node.own) ? nodes : memberShapes(nodes, key);
      if (!contains({ union }, "own", types)) return undefined;
      const message = "is of the app's own type, which an identifier cannot supply";
      const issue = { path: [key], message, code: "ownType" } as const;
      return { ...invalidInput(action.id, [issue]), action };
    },
  };
}
