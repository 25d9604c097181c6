export { explainReason } from "./core/explain.js";
export { lazy } from "./core/lazy.js";
export { memorySource, type MemorySource } from "./gates/memory.js";
export { consoleOutput } from "./logging/console.js";

export type { Activity, AnalyticsReport, PendingCall } from "./types/app.js";
export type { Action, Binding, Feature, InputOf, OutputOf } from "./types/binding.js";
export type { ActionRequest, GrantedRequest, Invoke, Link, Perform, Request } from "./types/calls.js";
export type {
  Authorization,
  Availability,
  Coordinator,
  GateReason,
  GateSource,
  GateSources,
  PermissionSource,
  PermissionState,
  Platform,
  ProductStatus,
  ToggleSource,
} from "./types/gates.js";
export type { HandlerCall, Lazy, Performer, Verdict } from "./types/handlers.js";
export type { LogEvent, Logger, LoggingControl, LogLevel, LogOutput, Logs } from "./types/logs.js";
export type { InvokeOptions, Responder, Source } from "./types/options.js";
export type { ActionError, Failure, Issue, Outcome, Reason } from "./types/outcome.js";
export type { ManifestTypes, Registry } from "./types/registry.js";
export type {
  ActionEvent,
  AnySession,
  ListedAction,
  Matched,
  Resolved,
  Session,
  Stack,
  Validation,
} from "./types/session.js";
