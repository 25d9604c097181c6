/** The options of `createApp` that find a presenter for a call that brought none, such as one from a link. */
export interface PresenterOptions<Call, ById> {
  /** By action, what supplies the presenter of a call that brought none. Giving nothing leaves it to `presenterFor`. */
  readonly presenters?: ById;
  /** Supplies the presenter of any call that has none yet. Giving nothing declines. */
  readonly presenterFor?: (call: Call) => unknown;
}
