import type { Binding } from "../../index.js";

/** The attributes that a span starts with, such as `action.id`. */
export type Attributes = Record<string, string | boolean>;

/** What is used of a span from `@opentelemetry/api`. */
export interface SpanOutline {
  /** Used to record how the call ended. */
  setAttribute(key: string, value: string): unknown;
  /** Used to mark the span of a failed call as an error. */
  setStatus(status: {
    /** OpenTelemetry's code for an error. */
    code: 2;
    /** What went wrong, with secrets masked. */
    message: string;
  }): unknown;
  /** Used to record what a handler threw. */
  recordException(exception: {
    /** The text of what was thrown, with secrets masked. */
    message: string;
  }): unknown;
  /** Called when the call has its outcome. */
  end(): unknown;
}

/** What is used of a tracer from `@opentelemetry/api`. */
export interface Tracer<Span extends SpanOutline = SpanOutline, Context = unknown> {
  /** Used for a refused call, whose span has no handler to run inside it. */
  startSpan(
    name: string,
    options?: {
      /** What is known of the call when the span starts. */
      attributes?: Attributes;
    },
    context?: Context,
  ): Span;
  /** Starts a span, and runs `work` with it as the active one. */
  startActiveSpan(
    name: string,
    options: {
      /** What is known of the call when the span starts. */
      attributes?: Attributes;
    },
    work: (span: Span) => unknown,
  ): unknown;
  /** Starts a span, and runs `work` with it as the active one. */
  startActiveSpan(
    name: string,
    options: {
      /** What is known of the call when the span starts. */
      attributes?: Attributes;
    },
    context: Context,
    work: (span: Span) => unknown,
  ): unknown;
}

/** The options of `traceActions`. */
export interface TraceOptions<Span = SpanOutline, Context = unknown> {
  /** Says which actions get spans; all do unless it is given. */
  readonly filter?: (action: Binding) => boolean;
  /**
   * Gives a context in which the span is the active one. It keeps nested actions under their parent
   * where the active span is lost at an `await`, as it is in browsers.
   */
  readonly contextOf?: (span: Span) => Context;
}
