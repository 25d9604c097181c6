/** The options of `createApp` that find a presenter for a call that brought none, such as one from a link. */
export interface PresenterOptions<Call, ById> {
  /**
   * A function for each action id, which supplies the presenter of a call that brought none. If it gives nothing,
   * `presenterFor` is asked.
   */
  readonly presenters?: ById;
  /** Supplies the presenter of any call that still has none. If it gives nothing, the call ends as `no-presenter`. */
  readonly presenterFor?: (call: Call) => unknown;
}
