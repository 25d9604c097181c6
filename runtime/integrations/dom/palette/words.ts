import { shielded } from "../../../ground/callbacks.js";
import { FIELDS } from "../../../ground/messages/fields.js";
import { say, sayCount, type Language } from "../../../ground/messages/language.js";
import { PALETTE } from "../../../ground/messages/palette.js";
import { wordDiscreetly, wordReasons } from "../../../ground/messages/reasons.js";
import { getMember } from "../../../ground/shapes/objects.js";
import type { Scalar, Table } from "../../../ground/shapes/shape.js";
import { explain, type ActionError, type Binding, type Reason } from "../../../index.js";
import type { FormField } from "../../ui/index.js";
import { unclearNumber } from "../numbers.js";
import type { Surface } from "../surface.js";
import type { PaletteOptions } from "./options.js";

type Name = keyof typeof PALETTE.english;

/** A text that is worded anew whenever it is drawn, so that it follows the language. */
export type Wording = () => string;

/** What the palette says: its options' words where they have any, and else the app's language. */
export interface Words {
  readonly language: Language;
  readonly text: (name: Name, values?: Table<string>) => string;
  readonly results: (count: number) => string;
  readonly unclearNumber: (whole: string, fraction: string) => string;
  readonly reasons: (reasons: readonly Reason[]) => string;
  readonly error: (error: ActionError, action: Binding) => string;
  /** What stands for a value that has no title. */
  readonly value: (value: unknown, field: FormField) => string;
  /** A title that a search or a form gave, or what the palette's `labels` have in its place. */
  readonly relabel: (title: string) => string;
  /** Whether the palette's own texts differ from the last time that this was asked. */
  readonly changed: () => boolean;
}

const CONSTANTS = new Map<unknown, Name>([
  [true, "yes"],
  [false, "no"],
  [null, "none"],
]);

export function createWords({ session, language: own, report }: Surface, options: PaletteOptions): Words {
  const { results, unclearNumber: unclear, ...labels } = options.labels ?? {};
  const given: Table<string | undefined> = {
    ...Object.fromEntries(
      Object.entries(labels).map(([name, label]) => [`${PALETTE.subject}:${name}`, label]),
    ),
    "field:value": labels.value,
  };
  const language: Language = {
    ...own,
    text: (key, fallback) => getMember(given, key) ?? own.text(key, fallback),
  };
  const text: Words["text"] = (name, values) => say(language, PALETTE, name, values);
  let known: string | undefined;

  const wordReason = (_: Language, reason: Reason): string =>
    shielded(() => options.explain?.(reason), report) ?? wordDiscreetly(language, reason);
  const reasons: Words["reasons"] = (all) => wordReasons(language, all, wordReason);

  function relabel(title: string): string {
    const replaced = (["yes", "no"] as const).find(
      (name) => labels[name] && title === say(own, PALETTE, name),
    );
    if (replaced) return text(replaced);
    return labels.value && title === say(own, FIELDS, "value") ? labels.value : title;
  }

  return {
    language,
    relabel,
    text,
    reasons,
    results: (count) => results?.(count) ?? sayCount(language, PALETTE, "results", count),
    unclearNumber: unclear ?? ((whole, fraction) => unclearNumber(language, whole, fraction)),
    error(error, action) {
      if ("reasons" in error) return reasons(error.reasons);
      return (isDeclared(error) ? undefined : labels.failed) ?? explain(session, error, action);
    },
    value(value, { options: listed }) {
      const constant = CONSTANTS.get(value);
      const title = listed?.find((option) => option.value === value)?.title;
      if (title !== undefined) return relabel(title);
      if (constant) return text(constant);
      return typeof value === "object"
        ? (shielded(() => JSON.stringify(value), report) ?? "")
        : String(value as Scalar);
    },
    changed() {
      const before = known;
      known = [
        language.locale?.(),
        ...(Object.keys(PALETTE.english) as Name[]).map((name) => text(name)),
      ].join();
      return known !== before;
    },
  };
}

export const isDeclared = (error: ActionError): boolean =>
  error.code === "failed" && error.declared !== undefined;
