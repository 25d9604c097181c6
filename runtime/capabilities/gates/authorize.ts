import type { Authorization, Coordinator } from "./answers.js";
import { availabilityOf } from "./availability.js";
import { evaluatePermissions, listPermissions, permissionNames, permissionState } from "./permissions.js";
import { addEvaluator, type GatedHost, type GatedSession } from "./contracts.js";

async function authorize(
  session: GatedSession,
  feature: string,
  coordinator: Coordinator = {},
): Promise<Authorization> {
  const { gates, host } = session;

  /** Read afresh before each prompt: once anything rules the feature out, asking would only annoy. */
  function worthAsking(): string[] {
    const { status, permissions } = availabilityOf(gates, feature);
    return status === "unknown" && !session.closed ? [...permissions.undecided] : [];
  }

  async function ask(name: string): Promise<void> {
    try {
      await gates.sources.permissions?.request?.(name);
    } catch (error) {
      host.report(error);
    }
    gates.changed();
  }

  /** Says whether the coordinator cancelled. */
  async function askInTurn(undecided: string[]): Promise<boolean> {
    const order = (await coordinator.begin?.(undecided)) ?? undecided;
    if (order === "cancel") return true;
    for (const name of new Set(order)) {
      if (!worthAsking().includes(name)) continue;
      const choice = await coordinator.beforeRequest?.(name);
      if (choice === "cancel") return true;
      if (choice === "skip" || !worthAsking().includes(name)) continue;
      await ask(name);
      if ((await coordinator.afterRequest?.(name, permissionState(gates, name))) === "cancel") return true;
    }
    return false;
  }

  let cancelled = false;
  try {
    const undecided = worthAsking();
    if (undecided.length) cancelled = await askInTurn(undecided);
  } catch (error) {
    host.report(error);
    cancelled = true;
  }
  const availability = availabilityOf(gates, feature);
  return { availability, outstanding: permissionNames(availability.reasons, () => true), cancelled };
}

export function permissionGate(host: GatedHost): void {
  addEvaluator(host, "permissions", evaluatePermissions);
  host.listPermissions = listPermissions;
  host.authorize = authorize;
}
