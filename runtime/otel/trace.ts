import { stateOf, type Host, type Run } from "../core/state.js";
import { failureText, thrownIn } from "../logging/failure-text.js";
import type { AnySession } from "../types/session.js";
import type { Attributes, SpanOutline, TraceOptions, Tracer } from "./types.js";

type Around = NonNullable<Host["around"]>;

const STATUS_ERROR = 2;

const spanName = (run: Run): string => run.plan?.action.id ?? "unknown action";

/** The input is left out, as it is from production logs. */
function attributesOf({ plan, session, source, userInitiated, stack }: Run): Attributes {
  return {
    ...(plan && { "action.id": plan.action.id, "action.feature": plan.action.feature }),
    ...(stack && { "action.activity": stack.activity }),
    "action.session": session.name,
    "action.source": source,
    "action.user_initiated": userInitiated,
  };
}

/** A refusal or an abort is the app working as meant, so only a failure marks the span as an error. */
function endSpan(span: SpanOutline, run: Run): void {
  const error = run.outcome?.ok ? undefined : run.outcome?.error;
  span.setAttribute("action.result", error?.code ?? "ok");
  if (error?.code === "failed") {
    span.recordException(thrownIn(run, error.cause));
    span.setStatus({ code: STATUS_ERROR, message: failureText(run, error) });
  }
  span.end();
}

/** Gives each call of every session of the app a span, which is the active one inside its handler. */
export function traceActions<Span extends SpanOutline, Context>(
  app: AnySession,
  tracer: Tracer<Span, Context>,
  { filter, contextOf }: TraceOptions<Span, Context> = {},
): () => void {
  const { host } = stateOf(app);
  const inner = host.around;
  const spans = new WeakMap<Run, Span>();
  let openSpans = 0;
  let stopped = false;

  const isTraced = ({ plan }: Run): boolean => !stopped && (!plan || !filter || filter(plan.action));

  function parentContext(run: Run): Context | undefined {
    let outer = run.parent;
    while (outer && !spans.has(outer)) outer = outer.parent;
    const span = outer && spans.get(outer);
    return span && contextOf?.(span);
  }

  function inSpan(run: Run, work: () => unknown): unknown {
    const options = { attributes: attributesOf(run) };
    const context = parentContext(run);
    const activated = (span: Span): unknown => {
      spans.set(run, span);
      openSpans++;
      return work();
    };
    return context === undefined
      ? tracer.startActiveSpan(spanName(run), options, activated)
      : tracer.startActiveSpan(spanName(run), options, context, activated);
  }

  const around: Around = (run, start) => {
    const work = inner ? () => inner(run, start) : start;
    try {
      if (!run.outcome && isTraced(run)) return inSpan(run, work);
    } catch (error) {
      // Once there is a span the error is the handler's. Before that, tracing must not cost the call.
      if (spans.has(run)) throw error;
      host.report(error);
    }
    return work();
  };
  host.around = around;

  const stopWatching = host.watchers.add((type, run) => {
    const span = spans.get(run);
    if (span) {
      if (!--openSpans && stopped) stopWatching();
      endSpan(span, run);
    } else if (type === "refused" && isTraced(run)) {
      endSpan(tracer.startSpan(spanName(run), { attributes: attributesOf(run) }, parentContext(run)), run);
    }
  });

  return () => {
    stopped = true;
    if (host.around === around) host.around = inner;
    // Spans that are open still have to end.
    if (!openSpans) stopWatching();
  };
}
