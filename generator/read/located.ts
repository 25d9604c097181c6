import type { Place, SourceFile } from "../../schema/model/places.js";

type MapsOf<Value> = Exclude<Extract<Value, object>, unknown[]>;
type KeyOf<Value> =
  MapsOf<Value> extends infer Map ? (Map extends object ? keyof Map & string : never) : never;
type MemberOf<Value, Key> =
  MapsOf<Value> extends infer Map
    ? Map extends object
      ? Exclude<Map[Key & keyof Map], undefined>
      : never
    : never;
type ItemOf<Value> = Value extends (infer Item)[] ? Item : Value;

/**
 * A value of the manifest with its place in the source. Parts that already have a message are
 * marked broken and passed over, so that the rest can be checked without a second message for them.
 */
export class Located<Value = unknown> implements Place {
  readonly value: Value;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** A scalar as its author wrote it, unquoted: `17.10` keeps its zero. */
  text = "";
  /** The key that the value stands under. */
  key: Located<string> | undefined;
  members: Map<string, Located> | undefined;
  list: Located[] | undefined;
  broken = false;
  /** Keys that the author tried to give, but misspelt. */
  misspelt: string[] | undefined;
  /** A `<<` of this map could not be read, so it may lack keys that its author gave. */
  declare lacksMerge?: true;
  /** Where `text` starts in the source, once `slice` has looked. */
  declare private textOffset?: number;

  constructor(value: Value, { file, start, end }: Place) {
    this.value = value;
    this.file = file;
    this.start = start;
    this.end = end;
  }

  get name(): string {
    return this.key?.value ?? "";
  }

  /** Where to point at the entry as a whole. */
  get label(): Place {
    return this.key ?? this;
  }

  /** Nothing was written, not even `null`. */
  get isBlank(): boolean {
    return this.value === null && this.text === "";
  }

  get<Key extends KeyOf<Value>>(key: Key): Located<MemberOf<Value, Key>> | undefined {
    const member = this.members?.get(key);
    return member?.broken ? undefined : (member as Located<MemberOf<Value, Key>> | undefined);
  }

  /** Whether the author gave the key, but in a way that has a message already. */
  lost(key: KeyOf<Value>): boolean {
    return this.members?.get(key)?.broken ?? this.misspelt?.includes(key) ?? false;
  }

  /** A map's values, broken ones included: their names still count as declared. */
  entries(): Located<MemberOf<Value, string>>[] {
    return [...(this.members?.values() ?? [])] as Located<MemberOf<Value, string>>[];
  }

  /** A list's items, or the one value that stands for a list. */
  items(): Located<ItemOf<Value>>[] {
    return (this.list?.filter((item) => !item.broken) ?? [this]) as Located<ItemOf<Value>>[];
  }

  /** Part of a scalar's text, or all of it where escapes or folding hide the way back to the source. */
  slice(from: number, to: number): Place {
    const offset = (this.textOffset ??= this.file.text.slice(this.start, this.end).indexOf(this.text));
    return offset < 0
      ? this
      : { file: this.file, start: this.start + offset + from, end: this.start + offset + to };
  }
}

export function textsOf(node: Located | undefined): string[] {
  return node?.items().map((item) => item.text) ?? [];
}
