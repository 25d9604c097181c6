// The parts of the runtime that generated code asks for by name, so that a bundler drops the rest.

import { analytics as reportAnalytics } from "../core/analytics.js";
import { gatherContext, unmetConditions } from "../core/context.js";
import { scheduling as schedule } from "../core/scheduling.js";
import type { Host } from "../core/state.js";
import { confirm, present } from "../core/steps.js";
import { authorize } from "../gates/authorize.js";
import { evaluateFlag, evaluateToggle } from "../gates/constraints.js";
import { evaluatePermissions, listPermissions } from "../gates/permissions.js";
import { evaluatePlatforms } from "../gates/platforms.js";
import { evaluatePurchase, listPurchases } from "../gates/purchases.js";
import { masking as mask } from "../logging/masking.js";
import { annotate } from "../shapes/check-annotations.js";
import { checkList } from "../shapes/check-list.js";
import { checkUnion } from "../shapes/check-union.js";
import { textField } from "../shapes/text.js";
import type { Extension } from "../types/registry.js";
import { activities as publishActivities } from "../urls/activities.js";
import { patterns } from "../urls/patterns.js";
import { queries } from "../urls/queries.js";
import { routing as route } from "../urls/routing.js";
import { scopesOf } from "../urls/scopes.js";

export const activities: Extension = publishActivities;
export const analytics: Extension = reportAnalytics;
export const masking: Extension = mask;
export const urlPaths: Extension = route;
export const scheduling: Extension = schedule;

export const annotations: Extension = (host: Host) => {
  host.checks.annotate = annotate;
};

export const lists: Extension = (host: Host) => {
  host.checks.list = checkList;
  host.textField = textField;
};

export const unions: Extension = (host: Host) => {
  host.checks.union = checkUnion;
};

export const providers: Extension = (host: Host) => {
  host.gatherContext = gatherContext;
  host.unmetConditions = (...call) => unmetConditions(host.registry, ...call);
};

export const confirmation: Extension = (host: Host) => {
  host.confirm = confirm;
};

export const presenters: Extension = (host: Host) => {
  host.present = present;
};

export const platformGate: Extension = (host: Host) => {
  host.evaluators.platforms = evaluatePlatforms;
};

export const flagGate: Extension = (host: Host) => {
  host.evaluators.flag = evaluateFlag;
};

export const toggleGate: Extension = (host: Host) => {
  host.evaluators.toggle = evaluateToggle;
};

export const purchaseGate: Extension = (host: Host) => {
  host.evaluators.purchase = evaluatePurchase;
  host.listPurchases = listPurchases;
};

export const permissionGate: Extension = (host: Host) => {
  host.evaluators.permissions = evaluatePermissions;
  host.listPermissions = listPermissions;
  host.authorize = authorize;
};

export const urlPatterns: Extension = (host: Host) => {
  host.patterns = patterns;
};

export const urlQueries: Extension = (host: Host) => {
  host.queries = queries;
};

export const urlScopes: Extension = (host: Host) => {
  host.scopes = scopesOf(host.registry);
};
