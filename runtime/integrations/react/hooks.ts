import { createContext, createElement, useContext, useMemo, type ReactElement } from "react";
import type { Binding, ManifestTypes } from "../../index.js";
import { useElementTie } from "./element-tie.js";
import { placeFinders, useExplained, useSteady, type Place } from "./live.js";
import { createStore } from "./store.js";
import type { Hooks } from "./types.js";
import { useActionAt } from "./use-action.js";
import { useHandlerIn } from "./use-handler.js";
import { useMenuAt } from "./use-menu.js";
import { useProvideTo } from "./use-provide.js";

type PropsOf<Name extends "ActionsProvider" | "ActionScope"> = Parameters<Hooks<ManifestTypes>[Name]>[0];

/** The hooks whose public types depend on the manifest, and so are stricter than their implementations. */
type Retyped = "useAction" | "useHandler" | "useMenu";

/**
 * Makes a provider and hooks typed for one manifest: `createHooks<AppTypes>()`. Call it once, outside any
 * component.
 *
 * @example
 * export const { ActionsProvider, ActionScope, useAction } = createHooks<AppTypes>();
 */
export function createHooks<Types extends ManifestTypes>(): Hooks<Types> {
  const PlaceContext = createContext<Place | undefined>(undefined);

  function usePlace(user: string): Place {
    const place = useContext(PlaceContext);
    if (!place) throw new Error(`${user} must be inside the ActionsProvider from the same createHooks call`);
    return place;
  }

  function ActionsProvider({
    app,
    hydrateWith,
    platform,
    children,
  }: PropsOf<"ActionsProvider">): ReactElement {
    const store = useMemo(() => createStore(app), [app]);
    const value = useMemo(
      () => ({ store, hydrateWith, platform, responder: undefined }),
      [store, hydrateWith, platform],
    );
    return createElement(PlaceContext.Provider, { value }, children);
  }

  /** The chain is built while rendering, so it is there on the server and in a first render. */
  function ActionScope({ context, children }: PropsOf<"ActionScope">): ReactElement {
    const outer = usePlace("ActionScope");
    const steady = useSteady(context);
    const value = useMemo(
      () => ({ ...outer, responder: { provide: () => steady, nextResponder: outer.responder } }),
      [outer, steady],
    );
    const ref = useElementTie(value);
    return createElement(
      PlaceContext.Provider,
      { value },
      typeof children === "function" ? children(ref) : children,
    );
  }

  const hooks: Omit<Hooks<ManifestTypes>, Retyped> & Record<Retyped, unknown> = {
    ActionsProvider,
    ActionScope,
    useApp: () => usePlace("useApp").store.session,
    useAction: (action: Binding, options?: { context?: object }) =>
      useActionAt(usePlace("useAction"), action, options?.context),
    useAvailability: (feature) =>
      useExplained(usePlace("useAvailability"), (from) => from.availability(feature)),
    useHandler: (action: Binding, handler: unknown) =>
      useHandlerIn(usePlace("useHandler").store, action, handler),
    useMenu: (name: string, options?: object) => useMenuAt(usePlace("useMenu"), name, options),
    useProvide: (context) => useProvideTo(usePlace("useProvide").store, context),
    useRefresh: () => usePlace("useRefresh").store.refresh,
  };
  placeFinders.set(hooks.useApp, usePlace);
  return hooks as unknown as Hooks<Types>;
}
