// What an app was made from, and what it would make of a call, without performing one.

import type { AppSession } from "../app/app-session.js";
import type { ConfirmationOptions } from "../capabilities/confirmation/options.js";
import type { PresentingHost } from "../capabilities/presenters/presenters.js";
import type { CoreOptions } from "../core/options.js";
import { checkInput, planOf } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { titleOf } from "../core/texts.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Tables } from "../ground/manifest/registry.js";
import type { Issue } from "../ground/outcomes/outcome.js";
import { getMember } from "../ground/shapes/objects.js";

export function manifestOf(session: AnySession): Tables {
  return stateOf(session).host.registry;
}

/** The action that an identifier names, even if its arguments would be refused. */
export function actionNamed(session: AnySession, identifier: string): Binding | undefined {
  return stateOf(session).host.resolve(identifier).action;
}

export function hasUrls(session: AnySession): boolean {
  return !!stateOf<AppSession>(session).host.router;
}

/** The `base` that `createApp` was given. */
export function baseOf(session: AnySession): string | undefined {
  return stateOf<AppSession>(session).host.options.base;
}

/** The action that a URL leads to, even if its input would be refused. */
export function actionAt(session: AnySession, url: string): Binding | undefined {
  return stateOf<AppSession>(session).host.router?.find(url).action;
}

/** The input as the handler would get it, unless the check adds what is wrong to `issues`. */
export function checkInputOf(session: AnySession, action: Binding, input: unknown, issues: Issue[]): unknown {
  const { host } = stateOf(session);
  const plan = planOf(host, action);
  return plan && checkInput(host, plan, input, issues);
}

/** The action's title in the app's language, before any handler has changed it. */
export function translatedTitleOf(session: AnySession, { id, title }: Binding): string {
  return titleOf(stateOf(session).host, `${id}.title`, title);
}

/** Whether a call that brings no presenter can get one. */
export function suppliesPresenters(session: AnySession, action?: Binding): boolean {
  const host: PresentingHost = stateOf(session).host;
  return !!(host.options.presenterFor ?? (action && getMember(host.options.presenters, action.id)));
}

/** Whether `createApp` was given a `confirm`. */
export function canConfirm(session: AnySession): boolean {
  const options: CoreOptions & ConfirmationOptions<never> = stateOf(session).host.options;
  return !!options.confirm;
}
