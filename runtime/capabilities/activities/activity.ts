/** What a handler may change of its activity, with `setActivity`. */
export interface ActivityChanges {
  /** Replaces the title from the manifest, for example with the name of the document that was opened. */
  readonly title?: string;
  /** Replaces the line that is shown under the title. */
  readonly subtitle?: string;
  /** Replaces the URL or the name of the picture. */
  readonly image?: string;
  /** Replaces the words by which a search can find the activity. */
  readonly keywords?: readonly string[];
}

/** What an activity shows, and the link that resumes it. */
export interface ActivityDetails {
  /** What people read for it, as in the page's title or a list of recent items. */
  readonly title: string;
  /** A second line to show under the title. */
  readonly subtitle?: string;
  /** The URL or the name of a picture. */
  readonly image?: string;
  /** The link that resumes it, through `app.open(url, { source: "activity" })`. It never carries a sensitive field. */
  readonly url: string;
  /** Words by which a search can find it. */
  readonly keywords: readonly string[];
}

/** The options of `createApp` that hear of activities. */
export interface ActivityOptions<Activity> {
  /**
   * Told after an action with `activity` succeeds, so that you can offer it in a list of recent items or to the
   * system.
   */
  readonly onActivity?: (activity: Activity) => unknown;
  /** Told of a feature's latest activity when the feature ends. */
  readonly onActivityEnd?: (activity: Activity) => unknown;
}
