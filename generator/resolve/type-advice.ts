const byWord = (table: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(table).flatMap(([ours, words]) => words.split(" ").map((word) => [word, ours])));

const SPELLINGS = byWord({
  string: "string str text char varchar id uuid guid url uri email",
  integer: "integer int uint long short bigint int32 int64 uint32 uint64 i32 i64 u32 u64 usize",
  number: "number num float double decimal real numeric float32 float64 f32 f64",
  boolean: "boolean bool",
  null: "null nil none",
  unknown: "unknown any json mixed",
  "Record<unknown>": "object dict dictionary map hash record",
  "unknown[]": "array list",
});

const EXPLANATIONS = byWord({
  "Write string for an ISO date, with format: date or date-time, or integer for a timestamp. For a Date object, export a type for it and write ./file.js#Export.":
    "date datetime date-time time timestamp instant",
  "For a field that may be missing, end its name with ?. For no input or output, leave the key out.":
    "undefined void never",
  "Export a type for it from a file of yours, and write ./file.js#Export.":
    "file blob buffer bytes uint8array arraybuffer regexp function error",
  "List the allowed values, as in [a, b].": "enum",
  "Write boolean, or list the allowed value, as in [true].": "true false",
});

/** What we call a type that another language calls `word`. */
const ourNameFor = (word: string): string | undefined => SPELLINGS.get(word.toLowerCase());

/** A sentence to append to a message, for another language's type that has no one name here. */
export function adviseOnTypeName(word: string): string | undefined {
  const explanation = EXPLANATIONS.get(word.toLowerCase());
  return explanation && ` ${explanation}`;
}

const listOf = (item: string): string => (item.includes("|") ? `(${item})[]` : `${item}[]`);

/** The arguments of a generic type, in TypeScript's brackets or Python's, if they hold no other. */
const generic = (names: string): RegExp =>
  new RegExp(`\\b(?:${names})[<[]((?:[^<>[\\]]|\\[\\]|Record<[^<>,]*>)+)[>\\]]`, "i");

const REWRITES: readonly (readonly [RegExp, (inner: string) => string])[] = [
  [/!|^readonly /, () => ""],
  [/ or |\s*\|\|\s*/, () => " | "],
  [/^z\.(\w+)\(\)$/, (name) => name],
  [/^(?:\[\]|(?:array|list) of )(.+)$/i, listOf],
  [/^\[(.+)\]$/, listOf],
  [/^\?(.+)$/, (type) => `${type} | null`],
  [/^map\[string\](.+)$/, (value) => `Record<${value}>`],
  [generic("(?:Readonly)?Array|List|Set|Vec|Sequence"), listOf],
  [generic("Optional|Option|Maybe|Nullable"), (type) => `${type} | null`],
  [generic("Promise|Readonly"), (type) => type],
  [generic("Union"), (types) => types.split(/, */).join(" | ")],
  [
    generic("(?:Hash)?Map|Dict(?:ionary)?|Record(?=<[^<>]*,)"),
    (types) => `Record<${types.replace(/^[^,]*, */, "")}>`,
  ],
];

const MAX_RESPELT_LENGTH = 200;
const MAX_PASSES = 4;

/** Another language's type expression in our spelling, if each name in it is then known. */
export function respellType(text: string, names: ReadonlySet<string>): string | undefined {
  if (text.length > MAX_RESPELT_LENGTH) return undefined;
  let ours = text;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    for (const [form, rewrite] of REWRITES) ours = ours.replace(form, (_, inner: string) => rewrite(inner));
  }
  ours = ours.replace(/[\w-]+(?![\w<-])/g, (word) => (names.has(word) ? word : (ourNameFor(word) ?? word)));
  const words = ours.replace(/Record<|\[\]|[>()]/g, "").split("|");
  const isBalanced = ours.split(/[<(]/).length === ours.split(/[>)]/).length;
  return isBalanced && words.every((word) => names.has(word.trim())) ? ours : undefined;
}
