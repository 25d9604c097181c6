/** Letters that Unicode does not take apart, as people type them without the key. */
const PLAIN_LETTERS = new Map(
  Object.entries({
    ß: "ss",
    æ: "ae",
    œ: "oe",
    þ: "th",
    ø: "o",
    ł: "l",
    đ: "d",
    ð: "d",
    ħ: "h",
    ŧ: "t",
    ı: "i",
    ə: "e",
    ς: "σ",
    ى: "ي",
    ی: "ي",
    ک: "ك",
    ة: "ه",
    "’": "'",
  }),
);

/** Accents, Hebrew's points and Arabic's vowel signs. The marks of other scripts are part of the spelling. */
const OPTIONAL_MARKS = /(?=[\u0300-\u06ff])\p{Mn}|\u0640/gu;

/** The keys that type each of Korean's final consonants, in Unicode's order from U+11A8. */
const FINALS =
  "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ";

/** The same for its vowels, from U+1161. */
const VOWELS = "ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ";

/** A Korean letter as it is typed. On the way to 저장 the field shows 젖, so a final consonant may start the next syllable. */
function asTyped(letter: string): string {
  const code = letter.charCodeAt(0);
  const keys = code >= 0x11a8 ? FINALS.split(" ")[code - 0x11a8] : VOWELS.split(" ")[code - 0x1161];
  return keys?.normalize("NFKD") ?? letter;
}

/** A character in lower case and without accents, which may make it none or several. */
function foldCharacter(character: string): string {
  const bare = character.normalize("NFKD").toLowerCase().replace(OPTIONAL_MARKS, "");
  if (/[\u1100-\u11ff]/.test(bare)) return bare.replace(/[^]/g, asTyped);
  const katakana = /[ァ-ヶ]/g;
  const kana = bare.replace(katakana, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x60));
  return PLAIN_LETTERS.get(kana) ?? kana.normalize();
}

export interface Folded {
  readonly folded: string;
  /** The index in the original of each of its characters, and of its end. Absent where they are the same. */
  readonly origins?: readonly number[];
}

export function fold(text: string): Folded {
  if (/^[ -~]*$/.test(text)) return { folded: text.toLowerCase() };
  let folded = "";
  const origins: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[^][\u3099\u309a]?/gu)) {
    const plain = foldCharacter(character);
    folded += plain;
    for (let at = 0; at < plain.length; at++) origins.push(index);
  }
  return { folded, origins: [...origins, text.length] };
}

/** The characters of the original that some folded ones came from, with the marks that they carry. */
export function placesInOriginal({ origins }: Folded, places: readonly number[]): readonly number[] {
  if (!origins) return places;
  const found = places.flatMap((at) => {
    const from = origins[at] ?? 0;
    const to = origins.find((origin) => origin > from) ?? from;
    return Array.from({ length: to - from }, (_, offset) => from + offset);
  });
  return [...new Set(found)];
}
