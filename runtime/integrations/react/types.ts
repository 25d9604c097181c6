import type { ReactElement, ReactNode } from "react";
import type { Exact, MenuName } from "../../access/types.js";
import type { KeyPlatform, TraitsOf } from "../../ground/manifest/binding.js";
import type { ActionItem } from "../../ground/menu-items.js";
import type {
  Availability,
  Binding,
  GrantedRequest,
  Handler,
  ManifestTypes,
  MenuItem,
  Outcome,
  Session,
  Validation,
} from "../../index.js";

/** The `perform` of an action whose gate is open. */
type Granted<Types extends ManifestTypes, A extends Binding> = GrantedRequest<Types, A>["perform"];

/** The input of an action whose `from` fills some fields, which a person's call may leave out. */
type BesideRow<Input, Filled> = Omit<Input, keyof Filled> & Partial<Pick<Input, keyof Filled & keyof Input>>;

/** The arguments of `perform` for an action whose `from` fills some of its input. */
type RowArguments<A extends Binding, Input, Options> =
  TraitsOf<A> extends { presenter: unknown }
    ? [input: Input, options: Options]
    : Record<string, never> extends Input
      ? [input?: Input, options?: Options]
      : [input: Input, options?: Options];

/** One signature rather than overloads, so that `onClick={perform}` cannot pass an event as the input. */
type PerformArguments<A extends Binding, Call extends [unknown, unknown], Given> =
  TraitsOf<A> extends { from: infer Filled; input: infer Input }
    ? RowArguments<A, BesideRow<Input, Filled>, Call[1]>
    : TraitsOf<A> extends { presenter: unknown }
      ? [input: Exact<A, Given>, options: Call[1]]
      : undefined extends Call[0]
        ? [input?: Exact<A, Given>, options?: Call[1]]
        : [input: Exact<A, Given>, options?: Call[1]];

/** The part of `useAction`'s result for an action whose gate is open. */
interface Available<Types extends ManifestTypes, A extends Binding> {
  /** The feature's gate is open, so there is a `perform`. The action may still be inactive, which `state` says. */
  readonly available: true;
  /**
   * Performs the action with the source `ui` and the context of the latest render. It keeps its identity between
   * renders.
   */
  readonly perform: <Given = unknown>(
    ...args: PerformArguments<A, Parameters<Granted<Types, A>>, Given>
  ) => ReturnType<Granted<Types, A>>;
}

/** The part of `useAction`'s result for an action whose gate is closed. */
interface Unavailable {
  /** The feature's gate is closed, and `reasons` says why. */
  readonly available: false;
  /** If the compiler says that this is possibly undefined, the feature is conditional: check `available` first. */
  readonly perform?: undefined;
}

/** How to draw an action, and the way to perform it. A conditional one has `perform` only while `available`. */
export type ActionHandle<Types extends ManifestTypes, A extends Binding> = Omit<Validation, "action"> & {
  /** The binding that the hook was given. */
  readonly action: A;
  /** Whether a call that this hook started has yet to finish. */
  readonly running: boolean;
} & (TraitsOf<A> extends { conditional: true } ? Available<Types, A> | Unavailable : Available<Types, A>);

/** Declaring the getter on a class tells the compiler that a spread does not copy it. */
declare class Performable {
  /** Performs the item, with the context of the latest render. */
  get perform(): () => Promise<Outcome>;
}

/** An item as `menuOf` gives it, with the way to perform it. */
export type MenuItemHandle =
  | (ActionItem & Performable)
  | {
      /** A line that opens more items. */
      readonly type: "submenu";
      /** The text to draw, in the app's language. */
      readonly title: string;
      /** The lines of the submenu, whose actions have `perform` too. */
      readonly items: MenuItemHandle[];
      /** What a host such as Electron takes the submenu for, such as `help`. */
      readonly role?: string;
    }
  | Extract<MenuItem, { type: "separator" | "role" }>;

/** Accepts one of this app's own bindings, and has the compiler explain any other. */
type Own<Types extends ManifestTypes, A extends Binding> = A["id"] extends keyof Types["actions"]
  ? A
  : "Expected one binding from this app's actions";

/** The components and hooks that `createHooks` makes, typed for one manifest. */
export interface Hooks<Types extends ManifestTypes> {
  /** Gives the components inside it their app, or one of its sessions. */
  readonly ActionsProvider: (props: {
    /** The app or session in which the hooks below it validate and perform. */
    readonly app: Session<Types>;
    /** Answers in place of `app` during hydration, where the server's gates differed from the browser's. */
    readonly hydrateWith?: Session<Types> | undefined;
    /** Whose shortcuts the hooks show. Without it they show the page's, once hydration is over. */
    readonly platform?: `${KeyPlatform}` | undefined;
    /** The components that may use the hooks. */
    readonly children?: ReactNode;
  }) => ReactElement;
  /**
   * Provides context to the actions of the components inside it. The nearest value wins. If its child is a
   * function, that gets a ref, and shortcuts, bound menus and the palette see the same context at the element that
   * takes it.
   *
   * @example
   * <ActionScope context={{ note }}>{(ref) => <li ref={ref} tabIndex={0}>{note.title}</li>}</ActionScope>;
   */
  readonly ActionScope: (props: {
    /** The values that actions inside the scope get, such as the record of a row. */
    readonly context: Types["provided"];
    /** The components inside the scope, or a function that takes a ref and gives them. */
    readonly children?: ReactNode | ((ref: (element: object | null) => void) => ReactNode);
  }) => ReactElement;
  /** Gives the app or session of the nearest `ActionsProvider`. */
  readonly useApp: () => Session<Types>;
  /**
   * Gives an action's title and state, kept current, and the function that performs it.
   *
   * @example
   * function PinButton() {
   *   const pin = useAction(actions.notes.pin);
   *   return <button disabled={pin.state !== "active"} onClick={() => pin.perform()}>{pin.title}</button>;
   * }
   */
  readonly useAction: <A extends Binding>(
    action: Own<Types, A>,
    options?: {
      /** Values for this action alone, which come before those of the scopes around the component. */
      readonly context?: Types["provided"] | undefined;
    },
  ) => ActionHandle<Types, A>;
  /** Says whether a feature may be used, and renders again when that changes. */
  readonly useAvailability: (feature: Types["featureId"]) => Availability;
  /** Supplies or overrides an action's handler while mounted. Each call goes to that of the latest render. */
  readonly useHandler: <A extends Binding>(
    action: Own<Types, A>,
    handler: NoInfer<Handler<Types, A>>,
  ) => void;
  /** Gives the items of one of the manifest's menus, kept current. Each action among them has a `perform`. */
  readonly useMenu: (
    name: MenuName<Types>,
    options?: {
      /** Values for this menu alone, which come before those of the scopes around the component. */
      readonly context?: Types["provided"] | undefined;
      // Spelled out by the template, since an app that exports this hook has no name for the type.
      /** Whose shortcuts to show, in place of the provider's. */
      readonly platform?: `${KeyPlatform}` | undefined;
    },
  ) => MenuItemHandle[];
  /** Provides context to every call of the session, shortcuts and tools included, while mounted. */
  readonly useProvide: (context: Types["provided"]) => void;
  /** Gives a function to call when state outside React changes what a provider or `validate` would say. */
  readonly useRefresh: () => () => void;
}
