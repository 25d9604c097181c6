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

type Granted<Types extends ManifestTypes, A extends Binding> = GrantedRequest<Types, A>["perform"];

/** The input of an action whose `from` fills some fields, which a person's call may leave out. */
type BesideRow<Input, Filled> = Omit<Input, keyof Filled> & Partial<Pick<Input, keyof Filled & keyof Input>>;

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

type Unfilled<Input, Filled> = Omit<Input, keyof Filled> & Partial<Pick<Input, keyof Filled & keyof Input>>;

/** A hook's call has the source `ui`, so it may leave out the fields that `from` fills. */
type FilledArguments<A extends Binding, Options> =
  TraitsOf<A> extends { input: infer Input; from: infer Filled }
    ? TraitsOf<A> extends { presenter: unknown }
      ? [input: Unfilled<Input, Filled>, options: Options]
      : object extends Unfilled<Input, Filled>
        ? [input?: Unfilled<Input, Filled>, options?: Options]
        : [input: Unfilled<Input, Filled>, options?: Options]
    : never;

interface Available<Types extends ManifestTypes, A extends Binding> {
  readonly available: true;
  /** Keeps its identity between renders, and uses the context of the latest one. */
  readonly perform: <Given = unknown>(
    ...args:
      | PerformArguments<A, Parameters<Granted<Types, A>>, Given>
      | FilledArguments<A, Parameters<Granted<Types, A>>[1]>
  ) => ReturnType<Granted<Types, A>>;
}

interface Unavailable {
  readonly available: false;
  readonly perform?: undefined;
}

/**
 * What the hook gives in place of `Unavailable`. For `void`, `?.` and tests of truth leave this `perform` out just as they
 * would `undefined`, but a bare call reaches it, and the compiler then prints its sentence.
 */
interface Unchecked<A extends Binding> {
  readonly available: false;
  readonly perform: void &
    ((
      this: `${A["id"]} belongs to a conditional feature: check available before you call perform`,
      ...args: unknown[]
    ) => never);
}

/**
 * How to draw an action, and the way to perform it. A conditional one has `perform` only while `available`.
 * `MadeBy` is `hook` for what `useAction` gives. One that a test makes by hand may have no `perform`.
 */
export type ActionHandle<
  Types extends ManifestTypes,
  A extends Binding,
  MadeBy extends "hook" | "anyone" = "anyone",
> = Omit<Validation, "action"> & {
  readonly action: A;
  /** Whether a call that this hook started has yet to finish. */
  readonly running: boolean;
} & (TraitsOf<A> extends { conditional: true }
    ? Available<Types, A> | Unchecked<A> | (MadeBy extends "hook" ? never : Unavailable)
    : Available<Types, A>);

/** Declaring the getter on a class tells the compiler that a spread does not copy it. */
declare class Performable {
  /** Performs the item, with the context of the latest render. */
  get perform(): () => Promise<Outcome>;
}

/** An item as `menuOf` gives it, with the way to perform it. */
export type MenuItemHandle =
  | (ActionItem & Performable)
  | {
      readonly type: "submenu";
      readonly title: string;
      readonly items: MenuItemHandle[];
      readonly role?: string;
    }
  | Extract<MenuItem, { type: "separator" | "role" }>;

type Own<Types extends ManifestTypes, A extends Binding> = A["id"] extends keyof Types["actions"]
  ? A
  : "Expected one binding from this app's actions";

export interface Hooks<Types extends ManifestTypes> {
  /** Gives the components inside it their app, or one of its sessions. */
  readonly ActionsProvider: (props: {
    readonly app: Session<Types>;
    /** Answers in place of `app` during hydration, where the server's gates differed from the browser's. */
    readonly hydrateWith?: Session<Types> | undefined;
    /** Whose shortcuts the hooks show. Without it they show the page's, once hydration is over. */
    readonly platform?: `${KeyPlatform}` | undefined;
    readonly children?: ReactNode;
  }) => ReactElement;
  /**
   * Provides context to the actions of the components inside it. The nearest value wins. If its child is a function,
   * that gets a ref, and shortcuts, bound menus and the palette see the same context at the element that takes it.
   *
   * @example
   * <ActionScope context={{ issue }}>{(ref) => <li ref={ref} tabIndex={0}>{issue.title}</li>}</ActionScope>
   */
  readonly ActionScope: (props: {
    readonly context: Types["provided"];
    readonly children?: ReactNode | ((ref: (element: object | null) => void) => ReactNode);
  }) => ReactElement;
  readonly useApp: () => Session<Types>;
  readonly useAction: <A extends Binding>(
    action: Own<Types, A>,
    options?: { readonly context?: Types["provided"] | undefined },
  ) => ActionHandle<Types, A, "hook">;
  readonly useAvailability: (feature: Types["featureId"]) => Availability;
  /** Supplies or overrides an action's handler while mounted. Each call goes to that of the latest render. */
  readonly useHandler: <A extends Binding>(
    action: Own<Types, A>,
    handler: NoInfer<Handler<Types, A>>,
  ) => void;
  /** A menu's items, kept current. */
  readonly useMenu: (
    name: MenuName<Types>,
    options?: {
      readonly context?: Types["provided"] | undefined;
      // Spelled out by the template, since an app that exports this hook has no name for the type.
      readonly platform?: `${KeyPlatform}` | undefined;
    },
  ) => MenuItemHandle[];
  /** Provides context to every call of the session, shortcuts and tools included, while mounted. */
  readonly useProvide: (context: Types["provided"]) => void;
  /** Gives a function to call when state outside React changes what a provider or `validate` would say. */
  readonly useRefresh: () => () => void;
}
