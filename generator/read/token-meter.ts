import { loadPackage } from "../packages.js";
import { TOKENS_PER_VALUE, type Allowance } from "./allowance.js";

/** The parser's memory for each kind of value, in tokens. It decides only for a text that is mostly brackets. */
const MEMORY = { scalar: 2, bracketed: 4 };

/** Stops the parsing of one file before it fills the heap. */
export interface TokenMeter {
  /** Throws `AllowanceError` once the file is past the limit. */
  count(lexeme: string, offset: number): void;
  total(): number;
}

export function createTokenMeter(text: string, allowance: Allowance): TokenMeter {
  const { SCALAR } = loadPackage("yaml").CST;
  const left = allowance.left("tokens");
  // Spaces, comments and punctuation can fill the heap only in a long text, so in a short one only values count.
  const isShort = text.length <= left;
  let [tokens, scalars, bracketed] = [0, 0, 0];
  return {
    total: () => tokens,
    count(lexeme, offset) {
      tokens++;
      if (lexeme === "[" || lexeme === "{") bracketed++;
      else if (lexeme === SCALAR || lexeme[0] === '"' || lexeme[0] === "'") scalars++;
      const written = isShort ? Math.min(tokens, (scalars + bracketed) * TOKENS_PER_VALUE) : tokens;
      const cost = Math.max(written, scalars * MEMORY.scalar + bracketed * MEMORY.bracketed);
      if (cost > left) allowance.spend("tokens", cost, offset);
    },
  };
}
