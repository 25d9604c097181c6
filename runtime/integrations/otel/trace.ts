import { observeRecords, observeWaits, recordOf, type CallRecord } from "../../access/records.js";
import { appOf, reporterOf } from "../../access/sessions.js";
import { intercept, type AnySession } from "../../index.js";
import type { Attributes, SpanOutline, TraceOptions, Tracer } from "./types.js";

const STATUS_ERROR = 2;

const spanName = ({ action }: CallRecord): string => action?.id ?? "unknown action";

/** The input is left out, as it is from production logs. */
function attributesOf({ action, session, source, userInitiated, activity }: CallRecord): Attributes {
  return {
    ...(action && { "action.id": action.id, "action.feature": action.feature }),
    ...(activity !== undefined && { "action.activity": activity }),
    "action.session": session,
    "action.source": source,
    "action.user_initiated": userInitiated,
  };
}

/** A refusal, an abort or a declared error is the app working as meant, so only a crash marks the span as an error. */
function endSpan(span: SpanOutline, record: CallRecord): void {
  const { result = "retried", declared, thrown } = record;
  span.setAttribute("action.result", result);
  if (declared !== undefined) span.setAttribute("action.declared", declared);
  if (thrown) {
    // The conventions' name for a type that is not known.
    span.setAttribute("error.type", thrown.name ?? "_OTHER");
    span.recordException(thrown);
    span.setStatus({ code: STATUS_ERROR, message: record.message ?? "" });
  }
  span.end();
}

/**
 * Gives each call of every session an OpenTelemetry span, which is the active one inside its handler, until the
 * returned function is called. Tracing is an interceptor, so register it before your own.
 *
 * @example
 * traceActions(app, trace.getTracer("notes"));
 */
export function traceActions<Span extends SpanOutline, Context>(
  app: AnySession,
  tracer: Tracer<Span, Context>,
  { filter, contextOf }: TraceOptions<Span, Context> = {},
): () => void {
  const report = reporterOf(app);
  const spans = new WeakMap<CallRecord, Span>();
  /** Calls that have started and not got as far as our interceptor, which an outer one may spare them. */
  const awaited = new WeakSet<CallRecord>();
  const waits = new WeakMap<CallRecord, (work: () => void) => void>();
  let openSpans = 0;
  let stopped = false;

  const isTraced = ({ action }: CallRecord): boolean => !stopped && (!action || !filter || filter(action));

  function parentContext(record: CallRecord): Context | undefined {
    let outer = record.parent;
    while (outer && !spans.has(outer)) outer = outer.parent;
    const span = outer && spans.get(outer);
    return span && contextOf?.(span);
  }

  function inSpan(record: CallRecord, work: (span: Span) => unknown): unknown {
    const options = { attributes: attributesOf(record) };
    const context = parentContext(record);
    return context === undefined
      ? tracer.startActiveSpan(spanName(record), options, work)
      : tracer.startActiveSpan(spanName(record), options, context, work);
  }

  function adopt(record: CallRecord, span: Span): void {
    const earlier = spans.get(record);
    spans.set(record, span);
    // An outer interceptor is trying again.
    if (earlier) endSpan(earlier, record);
    else openSpans++;
  }

  const stopIntercepting = intercept(appOf(app), (call, next) => {
    const record = recordOf(call);
    let entered = false;
    awaited.delete(record);
    try {
      if (isTraced(record)) {
        return inSpan(record, (span) => {
          adopt(record, span);
          entered = true;
          return next();
        });
      }
    } catch (error) {
      // From inside the span the error is the handler's. Before that, tracing must not cost the call.
      if (entered) throw error;
      report(error);
    }
    return next();
  });

  // A promise's callback runs in the async context where it was added, which here is the caller's.
  const stopNoting = observeWaits(app, (record) => {
    void new Promise<() => void>((resume) => waits.set(record, resume)).then((work) => work()).catch(report);
  });

  const stopObserving = observeRecords(app, (type, record) => {
    const span = spans.get(record);
    if (type === "will") awaited.add(record);
    else if (span) {
      if (!--openSpans && stopped) stopObserving();
      endSpan(span, record);
    } else if ((type === "refused" || awaited.has(record)) && isTraced(record)) {
      const mark = (): void =>
        endSpan(
          tracer.startSpan(spanName(record), { attributes: attributesOf(record) }, parentContext(record)),
          record,
        );
      // What ends a waiting call runs in the trace of whoever aborted it.
      const waiting = waits.get(record);
      if (waiting) waiting(mark);
      else mark();
    }
  });

  return () => {
    stopped = true;
    stopIntercepting();
    stopNoting();
    // Spans that are open still have to end.
    if (!openSpans) stopObserving();
  };
}
