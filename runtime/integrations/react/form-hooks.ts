import { useCallback, useEffect, useMemo, useState } from "react";
import type { Binding, ManifestTypes, Outcome } from "../../index.js";
import { askWith, choose, formOf, type ActionForm, type InputRequest } from "../ui/index.js";
import { whereAt, type HookPlace } from "./hook-place.js";
import { placeFinderOf, useCommitted, useLive } from "./live.js";
import type { Hooks } from "./types.js";

/** What `createFormHooks` gives. */
export interface FormHooks<Types extends ManifestTypes> {
  /**
   * Gives a stable function that does what a click does, with the context of the latest render: it performs, or has
   * missing input asked for.
   */
  readonly useChoose: (
    place?: HookPlace<Types>,
  ) => (action: Parameters<typeof choose>[1]) => Promise<Outcome | undefined>;
  /**
   * Makes the component the one who asks for missing input, while it is mounted. Gives the request that waits, if
   * any, and the function that dismisses it.
   *
   * @example
   * function Asker() {
   *   const [request, dismiss] = useInputRequest();
   *   return request && <FormDialog key={request.key} request={request} onClose={dismiss} />;
   * }
   */
  readonly useInputRequest: () => readonly [
    request:
      | (InputRequest<Types> & {
          /** Differs for each request. Use it as the dialog's React `key`, so that each form starts afresh. */
          readonly key: number;
        })
      | undefined,
    dismiss: () => void,
  ];
  /**
   * Gives what `formOf` does, and follows the app's language. It keeps the starting values and the row that it had
   * at its first render, until the identifier or the `sender` changes.
   */
  readonly useActionForm: (
    action: Binding | string,
    place?: HookPlace<Types> & {
      /** The source of the call that `submit` makes, which is `ui` unless a shortcut asked for the form. */
      readonly source?: "ui" | "key" | undefined;
    },
  ) => ActionForm;
}

let lastKey = 0;

/**
 * Makes the hooks that ask for input with forms of your own, from what `createHooks` gave.
 *
 * @example
 * export const { useActionForm, useChoose, useInputRequest } = createFormHooks(hooks);
 */
export function createFormHooks<Types extends ManifestTypes>(hooks: Hooks<Types>): FormHooks<Types> {
  const usePlace = placeFinderOf(hooks, "createFormHooks");
  const made: FormHooks<ManifestTypes> = {
    useChoose(options = {}) {
      const place = usePlace("useChoose");
      const { session } = place.store;
      const committed = useCommitted(whereAt(place, options));
      return useCallback((action) => choose(session, action, committed.current), [session, committed]);
    },
    useInputRequest() {
      const { session } = usePlace("useInputRequest").store;
      const [request, setRequest] = useState<InputRequest & { readonly key: number }>();
      useEffect(() => askWith(session, (next) => setRequest({ ...next, key: ++lastKey })), [session]);
      // A form that closes when its slow call ends must not take a later request with it.
      const dismiss = useCallback(() => setRequest((now) => (now === request ? undefined : now)), [request]);
      return [request, dismiss];
    },
    useActionForm(action, options = {}) {
      const place = usePlace("useActionForm");
      const { session } = place.store;
      const identifier = typeof action === "string" ? action : action.id;
      const { sender, source } = options;
      // The context is left out of the dependencies, since a form stays with the row that it opened on.
      const form = useMemo(
        () => formOf(session, identifier, { ...whereAt(place, options), source }),
        [session, identifier, sender, source],
      );
      return useLive(place, form.reworded);
    },
  };
  return made as unknown as FormHooks<Types>;
}
