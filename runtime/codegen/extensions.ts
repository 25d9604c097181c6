// The parts of the runtime that generated code asks for by name, so that a bundler drops the rest. Each only fills
// slots, so they may be installed in any order, twice, or while the app runs.
// Typing each as an `Extension` keeps the core's state out of the public API.

import { activities as publishActivities } from "../capabilities/activities/activities.js";
import { analytics as reportAnalytics } from "../capabilities/analytics/analytics.js";
import { confirmation as confirmCalls } from "../capabilities/confirmation/confirmation.js";
import { providers as readContext } from "../capabilities/context/context.js";
import { inputFromContext as fillFromContext } from "../capabilities/context/from.js";
import { accessRules as askAccessRules } from "../capabilities/context/access-rules.js";
import { declaredErrors as failAsDeclared } from "../capabilities/errors/declared.js";
import { permissionGate as gatePermissions } from "../capabilities/gates/authorize.js";
import { flagGate as gateFlags, toggleGate as gateToggles } from "../capabilities/gates/constraints.js";
import { platformGate as gatePlatforms } from "../capabilities/gates/platforms.js";
import { purchaseGate as gatePurchases } from "../capabilities/gates/purchases.js";
import { masking as maskSecrets } from "../capabilities/masking/masking.js";
import { outputs as checkDelegatedOutputs } from "../capabilities/outputs/outputs.js";
import { presenters as findPresenters } from "../capabilities/presenters/presenters.js";
import { remoteActions as sendRemoteCalls } from "../capabilities/remote/sending.js";
import { scheduling as scheduleCalls } from "../capabilities/scheduling/scheduling.js";
import { urlPatterns as routePatterns } from "../capabilities/urls/patterns.js";
import { urlQueries as routeQueries } from "../capabilities/urls/queries.js";
import { urlPaths as routePaths } from "../capabilities/urls/routing.js";
import { urlScopes as routeScopes } from "../capabilities/urls/scopes.js";
import type { Host } from "../core/state.js";
import { checkFormat } from "../ground/check/formats.js";
import type { Extension } from "../ground/manifest/registry.js";

/** The extension that asks `access` rules. Generated code names it if the manifest has any. */
export const accessRules: Extension = askAccessRules;
/** The extension that publishes an activity after an action with `activity` succeeds. */
export const activities: Extension = publishActivities;
/** The extension that reports finished calls of actions with `analytics`. */
export const analytics: Extension = reportAnalytics;
/** The extension that asks `confirm` before a link or a tool runs a `destructive` action. */
export const confirmation: Extension = confirmCalls;
/** The extension that lets a handler `fail` with one of its action's `errors`. */
export const declaredErrors: Extension = failAsDeclared;
/** The extension that answers `flag` constraints from `gates.flags`. */
export const flagGate: Extension = gateFlags;
/** The extension that adds `format` and `uniqueItems` to the input check. */
export const formats: Extension = ({ slots }: Host) => void (slots.checkFormat = checkFormat);
/** The extension that fills input fields from the context, as their `from` says. */
export const inputFromContext: Extension = fillFromContext;
/** The extension that keeps `sensitive` values out of logs, events and errors. */
export const masking: Extension = maskSecrets;
/** The extension that warns if a delegate's result does not fit the action's `output`. */
export const outputs: Extension = checkDelegatedOutputs;
/** The extension that answers `permissions` constraints from `gates.permissions`. */
export const permissionGate: Extension = gatePermissions;
/** The extension that answers `platforms` constraints from `gates.platform`. */
export const platformGate: Extension = gatePlatforms;
/** The extension that finds a presenter for a call that brought none. */
export const presenters: Extension = findPresenters;
/** The extension that reads the context, and judges `needs` and conditions by it. */
export const providers: Extension = readContext;
/** The extension that answers `purchase` constraints from `gates.purchases`. */
export const purchaseGate: Extension = gatePurchases;
/** The extension that sends the calls of `remote` actions to their server. */
export const remoteActions: Extension = sendRemoteCalls;
/** The extension that makes calls take turns, as `queue` and `whileRunning` say. */
export const scheduling: Extension = scheduleCalls;
/** The extension that answers `toggle` constraints from the user's switches. */
export const toggleGate: Extension = gateToggles;
/** The extension that matches and builds the paths of actions' `urls`. */
export const urlPaths: Extension = routePaths;
/** The extension for URL patterns that need more than plain segments and captures. */
export const urlPatterns: Extension = routePatterns;
/** The extension that reads input fields from a URL's query, and writes them into links. */
export const urlQueries: Extension = routeQueries;
/** The extension that matches and builds URLs by their scheme and domain. */
export const urlScopes: Extension = routeScopes;
