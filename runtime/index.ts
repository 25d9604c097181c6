export { explain } from "./app/explain.js";
export { handle } from "./app/handle.js";
export { menuOf, type MenuItem } from "./app/menus.js";
export { intercept, type Interceptor } from "./app/intercept.js";
export { schemaOf, type InputSchema } from "./app/schema.js";
export { refresh, watch } from "./app/watch.js";
export { memorySource, type MemorySource } from "./capabilities/gates/memory.js";
export { keymapOf, type Keymap } from "./capabilities/keys/keymap.js";
export { consoleOutput } from "./capabilities/logs/console.js";
export { lazy, type Lazy } from "./core/lazy.js";
export { explainReason } from "./ground/messages/reasons.js";

export type { ActionRequest, GrantedRequest, Invoke, Link, Perform, Request } from "./app/calls.js";
export type { Handler, HandlerCall, Performer, UndoOptions } from "./app/handlers.js";
export type { Activity, AnalyticsReport, PendingCall } from "./app/options.js";
export type { ActionEvent, Session } from "./app/session.js";
export type { Authorization, Availability, Coordinator } from "./capabilities/gates/answers.js";
export type {
  GateSource,
  GateSources,
  PermissionSource,
  Platform,
  ToggleSource,
} from "./capabilities/gates/sources.js";
export type { SavedKeymap } from "./capabilities/keys/saved-format.js";
export type { Choice } from "./core/answers.js";
export type {
  LogEvent,
  Logger,
  LoggingControl,
  LogLevel,
  LogOutput,
  Logs,
} from "./capabilities/logs/logger.js";
export type { Matched } from "./capabilities/urls/options.js";
export type { ListedAction, Resolved, Stack, Validation, Verdict } from "./core/answers.js";
export type { InvokeOptions, Responder, Source } from "./core/call-options.js";
export type { AnySession } from "./core/session.js";
export type {
  Action,
  Binding,
  DeclaredError,
  InputOf,
  KeyBinding,
  KeyPlatform,
  OutputOf,
  Route,
} from "./ground/manifest/binding.js";
export type { AccessRule, Constraints, Feature } from "./ground/manifest/feature.js";
export type { ManifestTypes, Registry } from "./ground/manifest/registry.js";
export type { ActionItem } from "./ground/menu-items.js";
export type { StandardSchema } from "./ground/standard-schema.js";
export type { ActionError, Failure, Issue, Outcome } from "./ground/outcomes/outcome.js";
export type {
  GateReason,
  PermissionState,
  ProductStatus,
  PurchaseTree,
  Reason,
} from "./ground/outcomes/reasons.js";
export type { Shape, Table } from "./ground/shapes/shape.js";
