import type { Binding } from "../ground/manifest/binding.js";
import type { Source } from "./call-options.js";

/** An app or a session of any manifest, which is what integrations take. */
export interface AnySession {
  /** What logs and records call the session. The app itself is `main`. */
  readonly name: string;
  /** Aborts the session's calls, ends its subscriptions and refuses later calls. */
  readonly close: () => void;
}

/** What hooks and reports are told about every call. */
export interface CallFacts<Session = AnySession> {
  /** What the manifest says of the action that was called. */
  readonly action: Binding;
  /** The session in which the call was made. */
  readonly session: Session;
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
}
