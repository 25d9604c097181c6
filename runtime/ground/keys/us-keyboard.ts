// The US keyboard, by which browsers and VS Code name the places of keys.

import type { Table } from "../shapes/shape.js";

/** The character of each punctuation key, by the name of its place. */
export const US_PUNCTUATION: Table<string> = {
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
};

/** Each symbol that Shift makes of a punctuation key, with that key's own character. */
export const UNSHIFTED: Table<string> = {
  "~": "`",
  _: "-",
  "+": "=",
  "{": "[",
  "}": "]",
  "|": "\\",
  ":": ";",
  '"': "'",
  "<": ",",
  ">": ".",
  "?": "/",
};
