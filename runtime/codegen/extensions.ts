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

export const accessRules: Extension = askAccessRules;
export const activities: Extension = publishActivities;
export const analytics: Extension = reportAnalytics;
export const confirmation: Extension = confirmCalls;
export const declaredErrors: Extension = failAsDeclared;
export const flagGate: Extension = gateFlags;
export const formats: Extension = ({ slots }: Host) => void (slots.checkFormat = checkFormat);
export const inputFromContext: Extension = fillFromContext;
export const masking: Extension = maskSecrets;
export const outputs: Extension = checkDelegatedOutputs;
export const permissionGate: Extension = gatePermissions;
export const platformGate: Extension = gatePlatforms;
export const presenters: Extension = findPresenters;
export const providers: Extension = readContext;
export const purchaseGate: Extension = gatePurchases;
export const remoteActions: Extension = sendRemoteCalls;
export const scheduling: Extension = scheduleCalls;
export const toggleGate: Extension = gateToggles;
export const urlPaths: Extension = routePaths;
export const urlPatterns: Extension = routePatterns;
export const urlQueries: Extension = routeQueries;
export const urlScopes: Extension = routeScopes;
