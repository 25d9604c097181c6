/** What is used of the result of an OpenFeature evaluation. */
export interface Details {
  /** The flag's value, or the fallback if there was an error. */
  readonly value: boolean;
  /** Present if the flag could not be evaluated, which makes it unknown rather than off. */
  readonly errorCode?: string | undefined;
}

/** What is used of both kinds of OpenFeature client. */
export interface Client {
  /** Says whether the provider is ready to answer. */
  readonly providerStatus: string;
  /** Used to hear of the provider's events, after which flags are read again. */
  addHandler(event: string, handler: () => void): void;
  /** Used to stop hearing of the provider's events. */
  removeHandler(event: string, handler: () => void): void;
  /** Lists the handlers that an event has. */
  getHandlers?(event: string): readonly object[];
}

/** What is used of a client from `@openfeature/web-sdk`. */
export interface OpenFeatureWebClient extends Client {
  /** What the client says of itself. */
  readonly metadata?: {
    /** Which SDK made the client, so that a server's client is not taken for a web one. */
    readonly sdk?: string | undefined;
  };
  /** Evaluates one flag at once. */
  getBooleanDetails(key: string, fallback: boolean): Details;
}

/** What is used of a client from `@openfeature/server-sdk`. */
export interface OpenFeatureServerClient<Context = object> extends Client {
  /** Evaluates one flag for an evaluation context, such as a user. */
  getBooleanDetails(key: string, fallback: boolean, context?: Context): PromiseLike<Details>;
}
