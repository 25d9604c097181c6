import { fold } from "../../../ground/fold-text.js";

/** After a pause this long, a letter starts a new word. */
const PAUSE_MS = 700;

const plain = (text: string): string => fold(text).folded;

/** Gives the function that finds the title that the letters typed so far lead to, or -1. */
export function createTypeahead(): (event: KeyboardEvent, titles: readonly string[], from: number) => number {
  let typed = "";
  let typedAt = 0;

  return ({ key, timeStamp }, titles, from) => {
    const letter = plain(key);
    const word = timeStamp - typedAt < PAUSE_MS ? typed + letter : letter;
    // A title may start with an emoji or a quotation mark.
    const starts = (title: string, text: string): boolean =>
      [title, title.replace(/^[^\p{L}\p{N}]+/u, "")].some((each) => plain(each).startsWith(text));
    function search(text: string, first: number): number {
      const order = titles.map((_, step) => (first + step) % titles.length);
      typed = text;
      return order.find((index) => starts(titles[index] ?? "", text)) ?? -1;
    }
    typedAt = timeStamp;
    // The same letter again goes on to the next title that starts with it.
    const longer = word !== letter && typed !== letter ? search(word, from) : -1;
    return longer < 0 && letter.trim() ? search(letter, from + 1) : longer;
  };
}
