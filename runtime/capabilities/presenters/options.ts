export interface PresenterOptions<Call> {
  /** Supplies the presenter of a call that brought none. Giving nothing declines. */
  readonly presenterFor?: (call: Call) => unknown;
}
