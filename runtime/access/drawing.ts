// What it takes to draw many identifiers at once, which the public entry would do with a reading of the context for each.

import type { AppSession } from "../app/app-session.js";
import { shortcutShown } from "../capabilities/keys/in-force.js";
import type { Target } from "../capabilities/keys/user-changes.js";
import type { Validation } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { planIn } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { titleOf } from "../core/texts.js";
import { readContext, validator } from "../core/validation.js";
import { KEY_PLATFORMS } from "../ground/keys/platforms.js";
import type { Binding, KeyPlatform } from "../ground/manifest/binding.js";

export interface Reading {
  /** The one that was asked for, or else that of the gates, if it has a keyboard of its own. */
  readonly platform: KeyPlatform | undefined;
  readonly validate: (target: Binding | string) => Validation;
  /** For a value whose title is known, so that `choices` is not asked for it again. */
  readonly validateValue: (identifier: string) => Validation;
  /** The action's title in the app's language, before any handler has changed it. */
  readonly titleOf: (action: Binding) => string;
  /** Whether its handler has a `validate`, which may give it another title. */
  readonly mayRetitle: (action: Binding) => boolean;
  readonly shortcutOf: (target: Target) => string | undefined;
}

export function readingOf(session: AnySession, options: ValidateOptions, wanted?: KeyPlatform): Reading {
  const state = stateOf<AppSession>(session);
  const context = readContext(state, options);
  const system = state.gates.sources.platform?.name;
  const platform = wanted ?? KEY_PLATFORMS.find((each) => each === system);
  const validate = validator(state, options, context);
  return {
    platform,
    validate,
    validateValue: validate.withoutLabel,
    titleOf: ({ id, title }) => titleOf(state.host, `${id}.title`, title),
    mayRetitle: (action) => !!planIn(state, action)?.validate,
    shortcutOf: (target) => shortcutShown(state, target, platform, context),
  };
}
