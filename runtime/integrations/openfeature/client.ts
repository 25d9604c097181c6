export interface Details {
  readonly value: boolean;
  readonly errorCode?: string | undefined;
}

export interface Client {
  readonly providerStatus: string;
  addHandler(event: string, handler: () => void): void;
  removeHandler(event: string, handler: () => void): void;
  getHandlers?(event: string): readonly object[];
}

/** What is used of a client from `@openfeature/web-sdk`. */
export interface OpenFeatureWebClient extends Client {
  readonly metadata?: { readonly sdk?: string | undefined };
  getBooleanDetails(key: string, fallback: boolean): Details;
}

/** What is used of a client from `@openfeature/server-sdk`. */
export interface OpenFeatureServerClient<Context = object> extends Client {
  getBooleanDetails(key: string, fallback: boolean, context?: Context): PromiseLike<Details>;
}
