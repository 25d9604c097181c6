import type { Place } from "../../schema/model/places.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";

/** Records what became of one part of a subject. */
export type Judge<Subject> = (old: Subject, now: Subject) => void;

/** `derived` is for a key that follows from others, and `unseen` for one that no running app can tell. */
type Verdict<Subject> = Judge<Subject> | readonly Judge<Subject>[] | "derived" | "unseen";

/** A verdict for every key of a part of the model, so that a new key does not compile until it has one. */
export type Verdicts<Part, Subject = Part> = {
  readonly [Key in keyof Part]-?: Verdict<Subject>;
};

/** Runs a table's judges. One that speaks for several keys runs once. */
export function judgeBy<Part, Subject = Part>(verdicts: Verdicts<Part, Subject>): Judge<Subject> {
  const all = Object.values<Verdict<Subject>>(verdicts);
  const judges = new Set(all.flatMap((verdict) => (typeof verdict === "string" ? [] : verdict)));
  return (old, now) => {
    for (const judge of judges) judge(old, now);
  };
}

/** Why a change is breaking. `so` is the consequence, as a phrase that follows "…, so". */
export interface Harm {
  readonly code: string;
  readonly so: string;
}

/** Makes the judge of a key that holds plain data. A change to it is a note, unless `harmOf` finds harm in it. */
export type SettingJudge<Subject> = (
  label: string,
  valueOf: (subject: Subject) => unknown,
  harmOf?: (old: Subject, now: Subject) => Harm | false | undefined,
) => Judge<Subject>;

export function settingJudge<Subject>(
  { record }: Comparison,
  note: { readonly code: string },
  introduce: (subject: Subject) => readonly [lead: string, place: Place],
): SettingJudge<Subject> {
  return (label, valueOf, harmOf) => (old, now) => {
    const [was, is] = [valueOf(old), valueOf(now)];
    if (was === is) return;
    for (const text of changedSettings({ [label]: was }, { [label]: is })) {
      const [lead, place] = introduce(now);
      const harm = harmOf?.(old, now);
      if (harm) record("breaking", harm.code, place, `${lead} ${text}, so ${harm.so}.`);
      else record("note", note.code, place, `${lead} ${text}.`);
    }
  };
}
