import { fieldAtFault, languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { sessionOf } from "../../access/sessions.js";
import type { Signal } from "../../access/types.js";
import { descriptionOf } from "../../ground/messages/manifest.js";
import { wordDiscreetly, wordReasons } from "../../ground/messages/reasons.js";
import {
  explain,
  type ActionError,
  type Binding,
  type ManifestTypes,
  type Outcome,
  type Session,
  type StandardSchema,
} from "../../index.js";
import { describeField, WHOLE, type Asked, type FormField } from "./fields.js";
import { planForm } from "./form-plan.js";
import { matchTitles } from "./match.js";
import { isPublic } from "./open-input.js";
import { parseField } from "./parse.js";
import { noteSubject } from "./subject.js";
import { valueRowsOf, type ValueRow } from "./value-list.js";
import { callAt, withContext, type UserCall, type Where } from "./where.js";

/** The options of `formOf`. What `askWith` gives its function will do as it is. */
export interface FormOptions<Types extends ManifestTypes = ManifestTypes> extends Where<Types> {
  /** The source of the call that `submit` makes, which is `ui` unless a shortcut asked for the form. */
  readonly source?: "ui" | "key" | undefined;
  /** Gets the outcome of each `submit` before its promise does, and for a synchronous handler before it returns. */
  readonly onComplete?: ((outcome: Outcome) => unknown) | undefined;
  /** Told when a field's `choices` has failed, just before its empty answer. */
  readonly onChoicesFailed?: ((field: string) => void) | undefined;
}

/** Something to tell the user after a call that did not succeed. */
export interface FormProblem {
  /** The field to show it beside. Absent if it is about the whole form. */
  readonly field?: string;
  /** A whole sentence, in the app's language. */
  readonly message: string;
}

/**
 * What to ask the user before an action can run, as `formOf` gives. Its functions can be passed around on their
 * own.
 */
export interface ActionForm {
  /** The action's title. */
  readonly title: string;
  /** The action's description. */
  readonly description?: string;
  /** The input that is still open: not the identifier's arguments, nor what `from` fills. */
  readonly fields: readonly FormField[];
  /** Checks the fields' values, by their names, and performs nothing. Form libraries take it as a Standard Schema. */
  readonly schema: StandardSchema<Record<string, unknown>>;
  /** Performs the action with the fields' values, for the record that the form was made for. */
  readonly submit: (values: Readonly<Record<string, unknown>>) => Promise<Outcome>;
  /** Words the error of an outcome, field by field. */
  readonly problems: (error: ActionError) => FormProblem[];
  /** Reads the text of a field by its type, so that `"3"` is 3 for a number, and an empty optional field is left out. */
  readonly parse: (field: string, text: string) => unknown;
  /** Gives the same form in the app's current language. It keeps the values that it read when it was made. */
  readonly reworded: () => ActionForm;
  /** Present if all that is required is one value from `options` or `choices`, which a list can ask for in place of a form. */
  readonly list?: {
    /** The field's name. */
    readonly field: string;
    /** Its values, best first. */
    readonly search: (query: string, signal?: Signal) => Promise<ValueRow[]>;
  };
}

/**
 * The form for the input that an identifier lacks. Make it once, when it opens: that is when the handler's
 * `initial` is asked, and when `from` and the row are read. It throws if the identifier names no action.
 *
 * @example
 * const form = formOf(app, "notes.rename", { context: { note } });
 * const outcome = await form.submit({ title: "Tea" });
 * if (!outcome.ok) console.log(form.problems(outcome.error));
 */
export function formOf<Types extends ManifestTypes>(
  app: Session<Types>,
  action: Binding | string,
  options: FormOptions<Types> = {},
): ActionForm {
  const session = sessionOf(app);
  const identifier = typeof action === "object" ? action?.id : action;
  const target = session.resolve(identifier);
  if (!target.ok) throw new TypeError(target.error.message);
  const { types } = manifestOf(session);
  const language = languageOf(session);
  const call = callAt(options, options.source);
  const { keptFor } = noteSubject(session, call);
  const callNow = (): UserCall => withContext(call, keptFor(target.action));
  const { onComplete, onChoicesFailed } = options;
  const { asked, askedAs, inputOf, inForm, word, schema } = planForm(session, {
    identifier,
    target,
    callNow,
    onChoicesFailed,
  });

  const problemAt = (name: unknown, message: string): FormProblem =>
    askedAs(name) ? { field: String(name), message } : { message };

  const steady: Pick<ActionForm, "schema" | "submit" | "problems" | "parse"> = {
    schema,
    submit: (values) => session.invoke(identifier, { ...callNow(), input: inputOf(values), onComplete }),
    problems(error) {
      if (error.code === "invalid-input")
        return error.issues.map(inForm).map((issue) => problemAt(issue.path[0], word(issue)));
      if ("reasons" in error) return [{ message: wordReasons(language, error.reasons, wordDiscreetly) }];
      return [problemAt(fieldAtFault(session, error, target.action), explain(session, error, target.action))];
    },
    parse(name, text) {
      const field = askedAs(name);
      if (!field) throw new TypeError(`The form of ${target.action.id} has no field ${JSON.stringify(name)}`);
      // A form library may pass a value that it was started with, and that was never text.
      return typeof text === "string" ? parseField(describe(field), field.shape, types, text) : text;
    },
  };

  const describe = (field: Asked): FormField => describeField(language, target.action, field, types);

  const listOf = (field: Asked): NonNullable<ActionForm["list"]> => ({
    field: field.name ?? WHOLE,
    async search(query, signal) {
      const matched = field.choices
        ? matchTitles(await field.choices(query, signal), query)
        : matchTitles(describe(field).options ?? [], query).filter(({ found }) => found);
      const name = isPublic(field, types) ? field.name : undefined;
      return valueRowsOf(session, target, name, callNow(), matched);
    },
  });

  const [only, ...others] = asked.map(describe).filter(({ required }) => required);
  // A list's search box would show a secret that is typed in place of a choice.
  const isPicked = only?.kind === "select" || (only?.kind === "picker" && !only.multiple && !only.sensitive);
  const list = isPicked && !others.length && listOf(askedAs(only.name) as Asked);

  const reworded = (): ActionForm => {
    const description = descriptionOf(language, target.action);
    return {
      // An action that has left with its plugin is unknown, and so has no title.
      title: session.validate(identifier, callNow()).title || target.action.title,
      ...(description && { description }),
      fields: asked.map(describe),
      ...steady,
      reworded,
      ...(list && { list }),
    };
  };
  return reworded();
}
