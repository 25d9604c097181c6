// What a form keeps from its opening to its end, and how its values become the action's input.

import { choicesOf, hasChoices, initialOf } from "../../access/choices.js";
import { languageOf } from "../../access/language.js";
import { checkInputOf, manifestOf } from "../../access/manifest.js";
import { filledValues } from "../../access/values.js";
import { wordIssueAt } from "../../ground/messages/errors.js";
import { fieldTextsOf } from "../../ground/messages/fields.js";
import { isMembers, memberOf } from "../../ground/shapes/objects.js";
import { contains, type Shape, type Table } from "../../ground/shapes/shape.js";
import type { OpenField } from "../../ground/shapes/values.js";
import { standardSchema } from "../../ground/standard-schema.js";
import type { Issue, Resolved, Session, StandardSchema } from "../../index.js";
import { WHOLE, type Asked, type FormField } from "./fields.js";
import { defaultOf, openFieldsOf } from "./open-input.js";
import type { UserCall } from "./where.js";

export interface FormPlan {
  readonly asked: readonly Asked[];
  readonly askedAs: (name: unknown) => Asked | undefined;
  readonly inputOf: (values: unknown) => unknown;
  /** An issue of the input, with a path that starts at a field of the form. */
  readonly inForm: (issue: Issue) => Issue;
  /** A sentence for such an issue. */
  readonly word: (issue: Issue) => string;
  readonly schema: StandardSchema<Record<string, unknown>>;
}

interface Opening {
  readonly identifier: string;
  readonly target: Resolved;
  readonly callNow: () => UserCall;
  readonly onChoicesFailed: ((field: string) => void) | undefined;
}

function initialFor(field: OpenField, start: unknown, types: Table<Shape>): unknown {
  const value = field.name === undefined ? start : isMembers(start) ? memberOf(start, field.name) : undefined;
  const fallback = defaultOf(field, types);
  // A form library may change the value in place, and a default is the manifest's own.
  return value === undefined ? fallback && JSON.parse(JSON.stringify(fallback)) : value;
}

/** One of the app's own types cannot be typed, so such a field is asked only if it has choices. */
function fieldsToAsk(session: Session, { identifier, target, callNow, onChoicesFailed }: Opening): Asked[] {
  const { action } = target;
  const { types } = manifestOf(session);
  const start = initialOf(session, action, identifier, callNow());

  function choicesFor(name: string | undefined): FormField["choices"] {
    if (name === undefined || !hasChoices(session, action, name)) return undefined;
    return async (query, signal = new AbortController().signal) => {
      const choices = await choicesOf(session, action, name, { ...callNow(), query, signal });
      if (!choices) onChoicesFailed?.(name);
      return choices ?? [];
    };
  }

  return openFieldsOf(target, types)
    .map((field) => ({ ...field, initial: initialFor(field, start, types), choices: choicesFor(field.name) }))
    .filter(({ choices, shape }) => choices ?? !contains(shape, "own", types));
}

export function planForm(session: Session, opening: Opening): FormPlan {
  const { action, input: carried } = opening.target;
  const { types } = manifestOf(session);
  const language = languageOf(session);
  const given = { ...filledValues(session, action, opening.callNow()), ...carried };
  const asked = fieldsToAsk(session, opening);
  const isWhole = asked.some(({ name }) => name === undefined);
  const askedAs: FormPlan["askedAs"] = (wanted) => asked.find(({ name = WHOLE }) => name === wanted);
  const inForm: FormPlan["inForm"] = (issue) =>
    isWhole ? { ...issue, path: [WHOLE, ...issue.path] } : issue;

  function inputOf(values: unknown = {}): unknown {
    if (!isMembers(values)) return values;
    return isWhole ? values[WHOLE] : { ...values, ...given };
  }

  function word({ path: [name, ...path], ...issue }: Issue): string {
    const texts = fieldTextsOf(language, action, isWhole ? undefined : name?.toString(), types);
    return wordIssueAt(language, texts, { ...issue, path });
  }

  function check(values: unknown, issues: Issue[]): unknown {
    const found: Issue[] = [];
    const checked = checkInputOf(session, action, inputOf(values), found);
    issues.push(...found.map(inForm));
    // A form library submits what the check gives, and the app's own schema must transform a value only once.
    if (action.input && contains(action.input, "schema", types)) return values;
    if (isWhole) return { [WHOLE]: checked };
    return Object.fromEntries(Object.entries(checked ?? {}).filter(([name]) => askedAs(name)));
  }

  return { asked, askedAs, inputOf, inForm, word, schema: standardSchema(check, word) };
}
