import { mountIn, type HandlersFor, type LateHandlersFor, type Messages } from "../../access/plugins.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { AnySession, ManifestTypes, Registry, Session } from "../../index.js";

/** What a plugin brings beside its generated registry. */
export interface MountOptions<Types extends ManifestTypes = ManifestTypes> {
  /** A handler for each of the plugin's actions, as `createApp` would take them. */
  readonly handlers: Types extends { late: true } ? LateHandlersFor<Types> : HandlersFor<Types>;
  /** Translations of the plugin's own texts, in the form of `createApp`'s `messages`. The host's come first. */
  readonly messages?: Messages | undefined;
}

/** A plugin that has joined an app. */
export interface Mounted<Types extends ManifestTypes = ManifestTypes> {
  /** The app or session that `mount` was given, typed for the plugin's actions and context. */
  readonly app: Session<Types>;
  /**
   * Aborts the plugin's calls, and removes its actions, menu items, keys, links, tools and undo steps. Keys that the user
   * saved for it stay. Calling it again does nothing.
   */
  readonly unmount: () => void;
}

/**
 * Adds the actions of a second manifest to a running app, in all of its sessions. They go through the host's gates,
 * `confirm`, interceptors, logs and history. It throws, and changes nothing, if one of the plugin's names is taken.
 *
 * @example
 * const plugin = mount(app, pluginRegistry, { handlers: { "words.count": () => console.log(42) } });
 * await plugin.app.invoke("words.count");
 * plugin.unmount();
 */
export function mount<Types extends ManifestTypes>(
  app: AnySession,
  registry: Registry<Types>,
  options: NoInfer<MountOptions<Types>>,
): Mounted<Types> {
  if (!(registry as Registry | undefined)?.features || "createApp" in registry)
    throw new TypeError(
      "mount takes the app, and then the `registry` export of the plugin's generated index",
    );
  const { handlers, messages } = (options as Partial<MountOptions> | undefined) ?? {};
  if (!isMembers(handlers))
    throw new TypeError("mount needs the plugin's handlers: mount(app, registry, { handlers })");
  return { app: app as Session<Types>, unmount: mountIn(app, registry, handlers, messages) };
}
