export { traceActions } from "./trace.js";
export type { TraceOptions, Tracer } from "./types.js";
