import type { Authorization, Availability, Coordinator } from "../capabilities/gates/answers.js";
import type { GateSources, ToggleSource } from "../capabilities/gates/sources.js";
import type { LoggingControl, Logs } from "../capabilities/logs/logger.js";
import type { Matched, OpenOptions } from "../capabilities/urls/options.js";
import type { ListedAction, Resolved, Stack, Validation } from "../core/answers.js";
import type { Provider, Source, ValidateOptions } from "../core/call-options.js";
import type { AnySession } from "../core/session.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Failure, Outcome } from "../ground/outcomes/outcome.js";
import type { Invoke, Link, Perform, Request } from "./calls.js";

/** What `app.observe` tells its listener. Check `type` to learn which members it has. */
export type ActionEvent<Types extends ManifestTypes = ManifestTypes> = {
  /** A number for the call, which is the same in its `will` and its `did`. */
  readonly call: number;
  /** The number of the call whose handler started this one, if any did. */
  readonly parent: number | undefined;
  /** The session in which the call was made. */
  readonly session: Session<Types>;
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
  /** The element or responder that asked for the action, if the call named one. */
  readonly sender: object | undefined;
  /** A copy of the input as it was passed, with sensitive fields masked. */
  readonly input: unknown;
} & (
  | {
      /** The handler is about to start. */
      readonly type: "will";
      /** What the manifest says of the action that was called. */
      readonly action: Binding;
    }
  | {
      /** A call that reached its handler has ended. */
      readonly type: "did";
      /** What the manifest says of the action that was called. */
      readonly action: Binding;
      /** How the call ended. Its `value` and its error's `cause` are not masked. */
      readonly outcome: Outcome;
      /** Whether the call closed its feature's stack, through `endsFeature` or `endFeature()`. */
      readonly endedFeature: boolean;
    }
  | {
      /** The call ended without reaching a handler. */
      readonly type: "refused";
      /** The action that was refused. It is absent if an identifier or a URL named none. */
      readonly action: Binding | undefined;
      /** The failure that says why it was refused. */
      readonly outcome: Failure;
    }
);

/** The options of `app.session`. */
export interface SessionOptions<Types extends ManifestTypes = ManifestTypes> {
  /**
   * Whether its calls count as the user's own doing, unless a call says otherwise. Give `false` for a background
   * job.
   */
  readonly userInitiated?: boolean;
  /**
   * The gate sources of another user. If this key is present, even as `undefined`, the session shares only
   * `platform` with its maker, and none of its providers.
   */
  readonly gates?: GateSources<Types> | undefined;
}

/**
 * The app, or one of its sessions. `createApp` gives the session called `main`, and its `session` method makes
 * others, for a window, a job or a server request. Each has its own providers, stacks and queues.
 *
 * The methods do not use `this`, so you can pass them around on their own.
 */
export interface Session<Types extends ManifestTypes = ManifestTypes> extends AnySession {
  /**
   * Whether the session's calls count as the user's own doing, unless a call says otherwise. It is true unless you
   * set it.
   */
  readonly userInitiated: boolean;
  /**
   * Performs an action with typed input, and gives a promise of its outcome. A refusal or a handler that throws
   * gives `{ ok: false, error }` rather than a rejection. An action behind a gate needs `request` instead.
   *
   * If nothing has to be waited for, the handler starts before this returns, so it may use the clipboard or open a
   * window.
   *
   * @example
   * const outcome = await app.perform(actions.notes.add, { title: "Tea" });
   * console.log(outcome.ok ? outcome.value : outcome.error.message);
   */
  readonly perform: Perform<Types>;
  /**
   * Asks whether an action's gate is open. The answer has `perform` only if it is, so the compiler makes you handle
   * a closed gate.
   *
   * @example
   * const sync = app.request(actions.sync.start);
   * if (sync.ok) await sync.perform();
   * else console.log(sync.availability.reasons);
   */
  readonly request: Request<Types>;
  /**
   * Performs the action that a text names, such as one from a menu or a setting. The text is an id or an alias,
   * with any arguments in parentheses. The compiler cannot check it, so a mistake in it gives a failed outcome.
   *
   * @example
   * await app.invoke("notes.open(id: 7)");
   * await app.invoke("notes.add", { input: { title: "Tea" } });
   */
  readonly invoke: Invoke<Types>;
  /**
   * Performs the action whose `urls` match a path, a web link or an app link, with input from the URL. The error is
   * `no-route` if none matches, and `invalid-url` for a malformed escape or a `..` segment. A URL can never skip
   * validation.
   *
   * @example
   * const outcome = await app.open("/notes/7");
   * if (!outcome.ok && outcome.error.code === "no-route") console.log("There is no such page.");
   */
  readonly open: (url: string, options?: OpenOptions<Types>) => Promise<Outcome>;
  /** Says which action an identifier names, and with which arguments. It neither checks the input nor performs. */
  readonly resolve: (identifier: string) => Resolved | Failure;
  /** Says which action a URL would open, and with what input, without performing it. */
  readonly match: (url: string) => Matched | Failure;
  /**
   * Builds a URL that opens the action with this input. It uses the first of the action's `urls` that suits the
   * input, fills an optional segment if its field is given, and puts the other fields in the query, never the
   * fragment. A `sensitive` field goes into the link if you give it.
   *
   * It throws if no link would open the same action with the same input, as when the id `new` meets the route
   * `/notes/new`.
   *
   * @example
   * app.link(actions.notes.open, { id: "7" }); // "/notes/7"
   * app.link(actions.notes.open, { id: "7" }, { kind: "web" }); // "https://notes.example/notes/7"
   */
  readonly link: Link;

  /**
   * Adds a source of context, such as the current selection, until the returned function is called. The provider is
   * asked afresh at each call, and a later one comes before an earlier one. When its answer changes, call
   * `refresh(app)` so that buttons and menus follow.
   *
   * @example
   * const stop = app.provide(() => ({ note: store.selected }));
   */
  readonly provide: (provider: Provider<Types["provided"]>) => () => void;
  /**
   * Says how to draw an action at this moment: whether it is active, what its title is, and why it cannot run. It
   * performs nothing. With the source `ui` or `key`, the action is judged with the input that `from` would fill in.
   *
   * @example
   * const { state, title } = app.validate(actions.notes.pin);
   * button.textContent = title;
   * button.disabled = state !== "active";
   */
  readonly validate: (action: Binding | string, options?: ValidateOptions<Types>) => Validation;
  /** Gives what `validate` would for every action, except those marked `hidden: true` in the manifest. */
  readonly list: (options?: ValidateOptions<Types>) => ListedAction[];
  /**
   * Tells the listener of each call, until the returned function is called. On the app it hears every session, and
   * on a session that one alone. If the listener throws, that is logged. If it aborts the call or closes its gate
   * on `will`, the handler does not start.
   *
   * @example
   * app.observe((event) => {
   *   if (event.type === "did") console.log(event.action.id, event.outcome.ok);
   * });
   */
  readonly observe: (listener: (event: ActionEvent<Types>) => unknown) => () => void;

  /**
   * Asks the gate sources afresh whether a feature may be used, and says what is missing if it may not.
   *
   * @example
   * const { status, reasons } = app.availability("sync");
   * if (status === "unavailable") console.log(reasons.map((reason) => explain(app, reason)));
   */
  readonly availability: (feature: Types["featureId"]) => Availability;
  /**
   * Calls the listener whenever a feature's availability may have changed, until the returned function is called.
   * To follow the context and running calls too, use `watch`.
   */
  readonly subscribe: (listener: () => unknown) => () => void;
  /**
   * Asks the user for the feature's undecided permissions, one at a time. It stops as soon as anything rules the
   * feature out. A coordinator lets you explain each request first.
   *
   * @example
   * const { availability } = await app.authorize("scanning", {
   *   beforeRequest: (name) => (confirm(`Scanning needs the ${name}.`) ? "request" : "cancel"),
   * });
   */
  readonly authorize: (
    feature: Types["featureId"],
    coordinator?: Coordinator<Types["permissionName"]>,
  ) => Promise<Authorization<Types["permissionName"]>>;
  /** Waits for the first answers of the gate sources, by default for 3 seconds, and says whether all came in time. */
  readonly ready: (timeoutMs?: number) => Promise<boolean>;
  /**
   * The user's own switches. `set(featureId, false)` turns a feature off, and `undefined` restores its default.
   * They live in memory unless `gates.toggles` saves them.
   */
  readonly toggles: Pick<ToggleSource<Types["featureId"]>, "get" | "set">;

  /** The action that started most recently among this session's unfinished calls, if there is one. */
  readonly current: Binding | undefined;
  /** Lists the features that are in use in this session, each with its latest calls. */
  readonly stacks: () => Stack[];
  /**
   * Gives loggers for code outside any action. `topic` is a dotted name, such as `notes.search`, by which levels
   * are set. Secrets are not masked in these logs, since they belong to no call.
   */
  readonly logs: (topic: string, activity?: string) => Logs;
  /** Changes what is logged while the app runs. A change applies to every session. */
  readonly logging: LoggingControl;
  /**
   * Makes another session. Without `gates` it is the same user, and shares this session's gate sources and
   * providers. With `gates` it is another user, as a server needs for each request.
   *
   * @example
   * const session = app.session("ada", { gates: { flags: memorySource({ sync: true }) } });
   * await session.perform(actions.notes.open, { id: "7" });
   * session.close();
   */
  readonly session: (name: string, options?: SessionOptions<Types>) => Session<Types>;
  /**
   * Aborts the session's calls, ends its subscriptions and refuses later calls. Sessions made from it stay open. A
   * session that you merely drop is garbage-collected, unless it subscribes to a source that lives on.
   */
  readonly close: () => void;
}
