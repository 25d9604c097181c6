import type { Binding } from "../../index.js";

export type Attributes = Record<string, string | boolean>;

export interface SpanOutline {
  setAttribute(key: string, value: string): unknown;
  setStatus(status: { code: 2; message: string }): unknown;
  recordException(exception: { message: string }): unknown;
  end(): unknown;
}

/** What is used of a tracer from `@opentelemetry/api`. */
export interface Tracer<Span extends SpanOutline = SpanOutline, Context = unknown> {
  startSpan(name: string, options?: { attributes?: Attributes }, context?: Context): Span;
  startActiveSpan(name: string, options: { attributes?: Attributes }, work: (span: Span) => unknown): unknown;
  startActiveSpan(
    name: string,
    options: { attributes?: Attributes },
    context: Context,
    work: (span: Span) => unknown,
  ): unknown;
}

export interface TraceOptions<Span = SpanOutline, Context = unknown> {
  /** Says which actions get spans; all do unless it is given. */
  readonly filter?: (action: Binding) => boolean;
  /**
   * Gives a context in which the span is the active one. It keeps nested actions under their parent
   * where the active span is lost at an `await`, as it is in browsers.
   */
  readonly contextOf?: (span: Span) => Context;
}
