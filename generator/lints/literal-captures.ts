import { capturesOf } from "../../runtime/ground/urls/segments.js";
import type { Field, Mapping, Model } from "../../schema/model/model.js";
import { fieldsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

interface Spelling {
  /** Its group is the field's name. */
  readonly form: RegExp;
  /** What follows the name in our spelling. */
  readonly mark?: "?" | "+" | "*";
  /** Real paths hold such text too, so it counts only if it names a field that nothing captures. */
  readonly mayBeText?: true;
  /** It restricts the value, which we do on the field. */
  readonly restricts?: true;
}

const NAME = String.raw`([\p{L}_][\p{L}\p{N}_-]{0,99})`;
const spelt = (source: TemplateStringsArray): RegExp =>
  new RegExp(source.raw.join("").replace("NAME", NAME), "gu");

/** A form comes before any shorter form that it contains, so that the longer one matches first. */
const SPELLINGS: readonly Spelling[] = [
  { form: spelt`\[\[\.\.\.NAME\]\]`, mark: "*" },
  { form: spelt`\[\.\.\.NAME\]`, mark: "+" },
  { form: spelt`\[\[NAME\]\]`, mark: "?" },
  { form: spelt`\[NAME=\w+\]`, restricts: true },
  { form: spelt`\[NAME\]` },
  { form: spelt`(?<=/)[[(][$:]NAME[\])](?=/|$)`, mark: "?" },
  { form: spelt`[[({]/:NAME[\])}]`, mark: "?" },
  { form: spelt`<path:NAME>`, mark: "+" },
  { form: spelt`<(?:int|float|str|string|slug|uuid):NAME>`, restricts: true },
  { form: spelt`<NAME:[^<>/]+>`, restricts: true },
  { form: spelt`:NAME(?:\((?=[^()]*[\\[|+^]|(?:int|number|string)\))[^()]*\)|<[^<>]+>)`, restricts: true },
  { form: spelt`<:NAME>` },
  { form: spelt`\{:NAME\}` },
  { form: spelt`<NAME>` },
  { form: spelt`\$NAME`, mayBeText: true },
  { form: spelt`(?<=/)[_@]NAME(?=/|$)`, mayBeText: true },
  { form: spelt`：NAME` },
];

/** A bare `$` for the rest, a regular expression's anchors and groups, a route group, and Windows' separators. */
const PUNCTUATION = [
  [/(?<=\/)\$$/g, "**"],
  [/^\^|\$$/g, ""],
  [/(?<=\/)\([^()]*[\\[][^()]*\)(?=\/|$)/g, "*"],
  [/(?<=\/)\([\w-]+\)(?:\/|$)/g, ""],
  [/\\(?=[\w:]{2}|\w\\)/g, "/"],
] as const;

function capture(name: string, mark: string, next: string): string {
  const needsBrackets = name.includes("-") || /[\p{L}\p{N}_]/u.test(next);
  return (needsBrackets ? `$(${name})` : `:${name}`) + mark;
}

function explain({ pattern, path }: Mapping, fields: readonly Field[]): string | undefined {
  const captured = path.flatMap(capturesOf);
  const hasSpareField = fields.some(({ name }) => !captured.includes(name));
  const found: string[] = [];
  let ours = pattern;
  let advice = "";
  for (const { form, mark = "", mayBeText, restricts } of SPELLINGS) {
    ours = ours.replace(form, (written, name: string, at: number, whole: string) => {
      const namesField = fields.some((field) => field.name === name);
      if (mayBeText ? !namesField || captured.includes(name) : !namesField && !hasSpareField) return written;
      // `:name` is a capture here too, so only what follows the name is read as text.
      found.push(written.startsWith(":") ? written.slice(name.length + 1) : written);
      if (restricts) advice = ", and restrict the value with the field's type or pattern";
      return (written[1] === "/" ? "/" : "") + capture(name, mark, whole[at + written.length] ?? "");
    });
  }
  for (const [form, replacement] of PUNCTUATION) {
    found.push(...(ours.match(form) ?? []));
    ours = ours.replace(form, replacement);
  }
  const [first] = found;
  return (
    first &&
    `${quote(first)} is read as plain text, which a URL would have to hold to match. Write ${quote(ours)}${advice}.`
  );
}

function explainList({ pattern }: Mapping): string | undefined {
  const parts = pattern.split(/(?: ?[,;|] ?| )(?=\/(?!\/))/).map((part) => part.trim());
  if (parts.length < 2) return undefined;
  return `This is one pattern, which a URL would have to hold whole. For several, write [${parts.map(quote).join(", ")}].`;
}

/** Other routers' captures, which are plain text in a pattern of ours. */
export function literalCaptures({ actions, types }: Model): Finding[] {
  return actions.flatMap(({ urls, input, ignore }) =>
    urls.flatMap((mapping) => {
      const message =
        explainList(mapping) ??
        (/[[({<$^\\：]|\/[_@]/.test(mapping.pattern) && explain(mapping, fieldsOf(input, types) ?? []));
      return message ? { message, place: mapping.place, ignore } : [];
    }),
  );
}
