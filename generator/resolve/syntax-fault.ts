/** Ends the parsing of a type or a `when` expression. The offsets are into that text. */
export class SyntaxFault extends Error {
  readonly from: number;
  readonly to: number;

  constructor(message: string, from: number, to = from + 1) {
    super(message);
    this.from = from;
    this.to = to;
  }
}
