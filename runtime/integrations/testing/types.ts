import type { AppHooks, GivenPlatform } from "../../access/types.js";
import type { HandlersFor, LateHandlersFor } from "../../codegen/v1.js";
import type { Trait } from "../../ground/manifest/binding.js";
import type {
  Activity,
  AnalyticsReport,
  Binding,
  InputOf,
  LogEvent,
  ManifestTypes,
  MemorySource,
  Outcome,
  PendingCall,
  PermissionState,
  Session,
  Source,
} from "../../index.js";

/** `undefined` makes the answer unknown, or for a toggle the manifest's default. */
export type Answers<Key extends string, Value> = [Key] extends [never]
  ? Record<string, never>
  : { readonly [Name in Key]?: Value | undefined };

export interface TestAppOptions<
  Types extends ManifestTypes = ManifestTypes,
  Call = PendingCall<Types>,
> extends AppHooks<Types, Call> {
  /** An action without a handler here does nothing, and gives `undefined`. A late one stays inactive. */
  readonly handlers?: Partial<Types extends { late: true } ? LateHandlersFor<Types> : HandlersFor<Types>>;
  /**
   * Meets every constraint that these options leave out. Otherwise the user is a new one: flags are
   * off, nothing is bought, permissions are undecided and toggles have their defaults.
   */
  readonly unlocked?: boolean;
  /** Unless given, the platform that most features support, at the highest version any asks for. */
  readonly platform?: GivenPlatform;
  readonly flags?: Answers<Types["flagKey"], boolean>;
  readonly toggles?: Answers<Types["featureId"], boolean>;
  /** By the store's id. */
  readonly purchases?: Answers<Types["productId"], boolean | number>;
  readonly permissions?: Answers<Types["permissionName"], PermissionState>;
}

export interface TestPermissions<Name extends string = string> extends MemorySource<PermissionState, Name> {
  request(name: Name): void;
  /** Decides what the user will say when asked, which is otherwise `granted`. */
  willAnswer(name: Name, state: PermissionState): void;
  /** What the user was asked for, in order. */
  readonly requested: readonly Name[];
}

/** A call that reached its handler. */
export interface RecordedCall<Types extends ManifestTypes = ManifestTypes, Input = unknown> {
  readonly action: Binding;
  /** As the handler got it: with its defaults, and not masked. */
  readonly input: Input;
  readonly context: Types["context"];
  readonly presenter: unknown;
  readonly parameters: readonly string[];
  /** The `name` of the URL mapping that opened the action, if a named one did. */
  readonly route?: string;
  readonly source: Source;
  readonly userInitiated: boolean;
  /** The session's name. */
  readonly session: string;
  /** Absent while the handler is running. */
  readonly outcome: Outcome | undefined;
}

/** The lists grow in place, so they may be taken from the object at the start of a test. */
export interface TestApp<Types extends ManifestTypes = ManifestTypes> {
  readonly app: Session<Types>;
  readonly flags: MemorySource<boolean, Types["flagKey"]>;
  readonly toggles: MemorySource<boolean, Types["featureId"]>;
  readonly purchases: MemorySource<boolean | number, Types["productId"]>;
  readonly permissions: TestPermissions<Types["permissionName"]>;
  readonly setPlatform: (platform: GivenPlatform) => void;
  /** Of every session, in the order they started. */
  readonly calls: readonly RecordedCall<Types>[];
  readonly callsOf: <A extends Binding>(action: A) => RecordedCall<Types, Trait<A, "checked", InputOf<A>>>[];
  /** Both channels, at debug, unless the `logging` option says otherwise. */
  readonly logs: readonly LogEvent[];
  readonly analytics: readonly AnalyticsReport<Types>[];
  readonly activities: readonly Activity<Types>[];
  /** Empties the lists. The sources keep their answers. */
  readonly clear: () => void;
}
