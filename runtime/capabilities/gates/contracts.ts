import type { Gate, Host, SessionState } from "../../core/state.js";
import type { Constraints } from "../../ground/manifest/feature.js";
import type { GateReason } from "../../ground/outcomes/reasons.js";
import type { Authorization, Availability, Coordinator } from "./answers.js";
import type { GateSources, ToggleSource } from "./sources.js";

export type SourceName = "flags" | "toggles" | "purchases" | "permissions";

/** One user's sources. Answers are never kept, so they are never stale. */
export interface Gatekeeper extends Gate {
  readonly host: GatedHost;
  readonly sources: GateSources & { readonly toggles: ToggleSource };
  /** The same, without the toggles in memory that stand in for none. */
  readonly given: GateSources;
  readonly toggles: Pick<ToggleSource, "get" | "set">;
  /** Gives `null` for a source that throws. An override wraps it. */
  read: (source: SourceName, key: string) => unknown;
  readonly ready: (timeoutMs?: number) => Promise<boolean>;
}

export interface GatedSession extends SessionState {
  readonly host: GatedHost;
  readonly gates: Gatekeeper;
}

export type Evaluator<Kind extends keyof Constraints> = (
  gates: Gatekeeper,
  feature: string,
  constraint: NonNullable<Constraints[Kind]>,
) => GateReason | GateReason[];

/** Each function is there only for manifests that have its kind of constraint. */
export interface GatedHost extends Host {
  /** The sources and keys whose failure has been logged. */
  unreadable?: Set<string>;
  evaluators?: { readonly [Kind in keyof Constraints]: Evaluator<Kind> };
  /** Says which kinds of constraint are not asked. Only a server has it. */
  waives?: (gates: Gatekeeper, kind: keyof Constraints) => boolean;
  listPurchases?: (constraints: readonly GateReason[]) => Availability["purchases"];
  listPermissions?: (constraints: readonly GateReason[]) => Availability["permissions"];
  authorize?: (session: GatedSession, feature: string, coordinator?: Coordinator) => Promise<Authorization>;
}

export function addEvaluator<Kind extends keyof Constraints>(
  host: GatedHost,
  kind: Kind,
  evaluate: Evaluator<Kind>,
): void {
  host.evaluators = { ...host.evaluators, [kind]: evaluate };
}
