import type { Binding } from "../ground/manifest/binding.js";
import type { Source } from "./call-options.js";

/** An app or a session of any manifest, which is what integrations take. */
export interface AnySession {
  readonly name: string;
  readonly close: () => void;
}

/** What every account of a call tells the app. `Session` is the public type of its session. */
export interface CallFacts<Session = AnySession> {
  readonly action: Binding;
  readonly session: Session;
  readonly source: Source;
  readonly userInitiated: boolean;
}
