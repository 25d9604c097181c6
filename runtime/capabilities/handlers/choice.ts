/** One answer of a field's `choices`. */
export interface Choice<Value = unknown> {
  readonly value: Value;
  readonly title: string;
}
