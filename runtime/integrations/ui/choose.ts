import { addAsker, askInstead } from "../../access/asking.js";
import { warn } from "../../access/logs.js";
import { actionNamed, manifestOf } from "../../access/manifest.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding, ManifestTypes, Outcome, Session } from "../../index.js";
import { canSupply, offerOf } from "./offers.js";
import { noteSubject } from "./subject.js";
import { callAt, withContext, type Where } from "./where.js";

/** A call that lacks input. Give it to `formOf` as its options, after the identifier. */
export interface InputRequest<Types extends ManifestTypes = ManifestTypes> {
  /** What the user chose. */
  readonly identifier: string;
  /** Where they chose it, such as the element that had the focus. */
  readonly sender: object | undefined;
  /** The context that came with the choice. */
  readonly context: Types["provided"] | undefined;
  /** Present if they pressed a shortcut. */
  readonly source?: "key";
}

/** An item of a menu, or a row of a search. */
interface Chosen {
  /** What to perform. */
  readonly identifier: string;
  /** Has the user asked for input, even if all of it is optional. */
  readonly needsInput?: true;
  /** Leaves its menu open for another choice. */
  readonly keepOpen?: boolean;
}

const chosenOf = (choice: Binding | Chosen | string): Chosen =>
  typeof choice !== "object"
    ? { identifier: choice }
    : choice && "identifier" in choice
      ? choice
      : { identifier: choice?.id };

/**
 * Does what a click does: performs with the source `ui`, and gives the outcome. If required input is missing and
 * someone asks for it (see `askWith`), it hands the call to them, and gives nothing. It also takes a menu's item,
 * which may ask for an optional field.
 *
 * @example
 * button.onclick = () => choose(app, "notes.rename", { context: { note } });
 */
export function choose<Types extends ManifestTypes>(
  app: Session<Types>,
  action: Binding | Chosen | string,
  where: Where<Types> = {},
): Promise<Outcome | undefined> {
  const { identifier, needsInput } = chosenOf(action);
  const call = callAt(where);
  return askInstead(app, identifier, call, needsInput)
    ? Promise.resolve(undefined)
    : sessionOf(app).invoke(identifier, call);
}

/** What `beginChoice` gives: the function to choose with. */
export interface Chooser<Types extends ManifestTypes = ManifestTypes> {
  /** Does what `choose` does, for the row that was at hand at the opening. */
  (choice: Chosen | string): Promise<Outcome | undefined>;
  /** For a component that performs or asks by itself: gives the place to do that at, or nothing if the choice is dropped. */
  readonly whereFor: (choice: Chosen | string) => Where<Types> | undefined;
}

/**
 * Call it when a menu or a palette opens, and choose with the function that it gives. If the row or the selection
 * changes in between, a destructive choice is dropped with a warning, and any other keeps the record that it was
 * offered for.
 */
export function beginChoice<Types extends ManifestTypes>(
  app: Session<Types>,
  where: Where<Types> = {},
): Chooser<Types> {
  const session = sessionOf(app);
  const opened = noteSubject(session, callAt(where));
  let latest = opened;

  function whereFor(choice: Chosen | string): Where<Types> | undefined {
    const action = actionNamed(session, chosenOf(choice).identifier);
    if (!action?.destructive) return withContext(where, action && latest.keptFor(action));
    if (!opened.hasMoved(action)) return where;
    warn(session, `${action.id} was not performed, since what its menu was opened on has changed`);
    return undefined;
  }

  async function chooseHere(choice: Chosen | string): Promise<Outcome | undefined> {
    const place = whereFor(choice);
    const outcome = place && (await choose(app, choice, place));
    // An item such as "Select next" moves on by the user's own wish.
    if (chosenOf(choice).keepOpen && place === where && latest.hasRow())
      latest = noteSubject(session, callAt(where));
    return outcome;
  }

  return Object.assign(chooseHere, { whereFor });
}

/**
 * Registers the function that asks the user for missing input, until the returned function is called. It serves
 * shortcuts, controls, menus and `choose`, and only for an action that could run. The one that was registered last
 * is used, and the palette of `actions-gen/dom` registers one.
 *
 * @example
 * askWith(app, (request) => openDialog(formOf(app, request.identifier, request)));
 */
export function askWith<Types extends ManifestTypes>(
  app: Session<Types>,
  ask: (request: InputRequest<Types>) => unknown,
): () => void {
  const session = sessionOf(app);
  if (typeof ask !== "function") throw new TypeError("askWith needs a function after the app");
  return addAsker(session, (identifier, call, evenIfOptional) => {
    const target = session.resolve(identifier);
    const offer = target.ok && offerOf(manifestOf(session), identifier, target);
    if (!offer || !(offer.needsInput || evenIfOptional) || !canSupply(session, offer)) return false;
    if (session.validate(identifier, call).state !== "active") return false;
    const { sender, context, source } = call;
    const request = { identifier, sender: sender ?? undefined, context, ...(source === "key" && { source }) };
    shielded(() => ask(request), reporterOf(session));
    return true;
  });
}
