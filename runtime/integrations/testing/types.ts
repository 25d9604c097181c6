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

/** The options of `createTestApp`: those of `createApp`, with plain answers in place of gate sources. */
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
  /** Whether each flag is on at the start. */
  readonly flags?: Answers<Types["flagKey"], boolean>;
  /** The user's switches at the start, by feature id. */
  readonly toggles?: Answers<Types["featureId"], boolean>;
  /** What the user owns at the start, or how many, by the store's id. */
  readonly purchases?: Answers<Types["productId"], boolean | number>;
  /** The state of each permission at the start. */
  readonly permissions?: Answers<Types["permissionName"], PermissionState>;
}

/** A permission source in which the test plays the user. */
export interface TestPermissions<Name extends string = string> extends MemorySource<PermissionState, Name> {
  /** `authorize` calls this. It notes the request, and sets the state that `willAnswer` chose. */
  request(name: Name): void;
  /** Decides what the user will say when asked, which is otherwise `granted`. */
  willAnswer(name: Name, state: PermissionState): void;
  /** What the user was asked for, in order. */
  readonly requested: readonly Name[];
}

/** A call that reached its handler. */
export interface RecordedCall<Types extends ManifestTypes = ManifestTypes, Input = unknown> {
  /** What the manifest says of the action that was called. */
  readonly action: Binding;
  /** As the handler got it: with its defaults, and not masked. */
  readonly input: Input;
  /** The context values that the handler got. */
  readonly context: Types["context"];
  /** The presenter that the handler got, if the action has one. */
  readonly presenter: unknown;
  /** The dotted parts of the identifier that followed the action's id. */
  readonly parameters: readonly string[];
  /** The `name` of the URL mapping that opened the action, if a named one did. */
  readonly route?: string;
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call counted as the user's own doing. */
  readonly userInitiated: boolean;
  /** The session's name. */
  readonly session: string;
  /** Absent while the handler is running. */
  readonly outcome: Outcome | undefined;
}

/** What `createTestApp` gives. Its lists grow in place, so you may take them from the object at the start of a test. */
export interface TestApp<Types extends ManifestTypes = ManifestTypes> {
  /** The app under test, which has every method of a real one. */
  readonly app: Session<Types>;
  /** Turns flags on and off during the test, with `set`. */
  readonly flags: MemorySource<boolean, Types["flagKey"]>;
  /** Changes the user's switches during the test, with `set`. */
  readonly toggles: MemorySource<boolean, Types["featureId"]>;
  /** Changes what the user owns during the test, with `set`. */
  readonly purchases: MemorySource<boolean | number, Types["productId"]>;
  /** Changes permissions during the test, and decides how the user will answer a request. */
  readonly permissions: TestPermissions<Types["permissionName"]>;
  /** Moves the app to another platform or version. */
  readonly setPlatform: (platform: GivenPlatform) => void;
  /** The calls of every session that reached a handler, in the order in which they started. */
  readonly calls: readonly RecordedCall<Types>[];
  /** Gives the recorded calls of one action, with their input typed. */
  readonly callsOf: <A extends Binding>(action: A) => RecordedCall<Types, Trait<A, "checked", InputOf<A>>>[];
  /** Both channels, at debug, unless the `logging` option says otherwise. */
  readonly logs: readonly LogEvent[];
  /** The analytics events that were reported, oldest first. */
  readonly analytics: readonly AnalyticsReport<Types>[];
  /** The activities that were published, oldest first. */
  readonly activities: readonly Activity<Types>[];
  /** Empties the lists. The sources keep their answers. */
  readonly clear: () => void;
}
