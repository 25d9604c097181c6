// All that a manifest has to offer by name: its actions, their listed values, and what menus and keys spell out.

import { hasChoices } from "../../access/choices.js";
import { callKeyOf, type Target } from "../../access/keys.js";
import { manifestOf, suppliesPresenters } from "../../access/manifest.js";
import { identifierWith } from "../../ground/grammar/spell-values.js";
import type { Binding } from "../../ground/manifest/binding.js";
import type { MenuEntry } from "../../ground/manifest/menu.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { contains, type Scalar } from "../../ground/shapes/shape.js";
import { listedValuesOf, needsInput } from "../../ground/shapes/values.js";
import type { Session, Validation } from "../../index.js";
import { isRequired, onlyListedField, openFieldsOf } from "./open-input.js";

export interface Offer extends Target {
  readonly identifier: string;
  /** Whether it has arguments or parameters, and so is one of its action's variants. */
  readonly isVariant: boolean;
  readonly needsInput: boolean;
  /** Whether any field that a person could type is still open. */
  readonly takesInput: boolean;
  /** The titles that menus give it, with the menus' names. */
  readonly menuTitles: (readonly [menu: string, title: string])[];
  /** The values of an input that is not a map of fields. No identifier can hold them, so they find the action itself. */
  wholeValues?: readonly Scalar[];
  /** The required fields that hold one of the app's own types, which can be picked but not typed. */
  readonly untypable: readonly (string | undefined)[];
}

export function offerOf({ types }: Tables, identifier: string, target: Target): Offer {
  const { action, input, parameters = [] } = target;
  const open = openFieldsOf(target, types);
  const own = open.filter(({ shape }) => contains(shape, "own", types));
  return {
    action,
    input,
    parameters,
    identifier,
    isVariant: !!input || parameters.length > 0,
    needsInput: needsInput(action, input, types),
    takesInput: open.length > own.length,
    menuTitles: [],
    untypable: own.filter((field) => isRequired(field, types)).map(({ name }) => name),
  };
}

/** Spells a target as `each` spells its items. */
export function spellTarget({ action, input = {}, parameters = [] }: Target, { types }: Tables): string {
  const [last, ...others] = Object.entries(input).reverse();
  if (!last) return [action.id, ...parameters].join(".");
  return identifierWith({ action, parameters, input: Object.fromEntries(others) }, ...last, types);
}

const actionEntriesIn = (entries: readonly MenuEntry[]): Extract<MenuEntry, { type: "action" }>[] =>
  entries.flatMap((entry) =>
    entry.type === "action" ? entry : "items" in entry ? actionEntriesIn(entry.items ?? []) : [],
  );

function collect(session: Session, manifest: Tables): Offer[] {
  const { types } = manifest;
  /** Each action's offers, by the call that they make. */
  const byAction = new Map<Binding, Map<string, Offer>>();

  function add(identifier: string): Offer | undefined {
    const found = session.resolve(identifier);
    if (!found.ok) return undefined;
    const offers = byAction.get(found.action) ?? new Map<string, Offer>();
    const key = callKeyOf(session, found);
    const offer = offers.get(key) ?? offerOf(manifest, identifier, found);
    byAction.set(found.action, offers.set(key, offer));
    return offer;
  }

  function addValues(offer: Offer, field: string | undefined, values: readonly Scalar[] = []): void {
    if (field === undefined) offer.wholeValues = values;
    else for (const value of values) add(identifierWith(offer, field, value, types));
  }

  for (const action of Object.values(manifest.actions)) {
    const offer = add(action.id);
    const listed = onlyListedField(action, types);
    if (offer && listed) addValues(offer, listed.name, listed.values);
    for (const { input } of action.keyBindings ?? []) add(spellTarget({ action, input }, manifest));
  }
  for (const [menu, entries] of Object.entries(manifest.menus ?? {})) {
    for (const { identifier, title, each } of actionEntriesIn(entries)) {
      const offer = add(identifier);
      if (title !== undefined) offer?.menuTitles.push([menu, title]);
      if (offer && each !== undefined) addValues(offer, each, listedValuesOf(offer.action, each, types));
    }
  }
  return [...byAction.values()].flatMap((offers) => [...offers.values()]);
}

/** By the registry, which a plugin replaces while the app runs. */
const collected = new WeakMap<Tables, Offer[]>();

/** In the manifest's order, each action before its variants. */
export function offersOf(session: Session): readonly Offer[] {
  const manifest = manifestOf(session);
  const offers = collected.get(manifest) ?? collect(session, manifest);
  collected.set(manifest, offers);
  return offers;
}

/** Whether a person could give all that it requires. */
export function canSupply(session: Session, { action, untypable }: Offer): boolean {
  return untypable.every((name) => name !== undefined && hasChoices(session, action, name));
}

/** Whether it could be run from a list, which brings neither input nor a presenter. */
export function canRun(session: Session, offer: Offer): boolean {
  return (!offer.action.presenter || suppliesPresenters(session, offer.action)) && canSupply(session, offer);
}

/** What a flag or the platform closes is not for this user to know of, since they can do nothing about it. */
export function isWithheld({ reasons }: Validation): boolean {
  return reasons.some(({ kind }) => kind === "flag" || kind === "platform");
}
