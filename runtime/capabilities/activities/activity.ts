export interface ActivityChanges {
  readonly title?: string;
  readonly subtitle?: string;
  readonly image?: string;
  readonly keywords?: readonly string[];
}

export interface ActivityDetails {
  readonly title: string;
  readonly subtitle?: string;
  /** The URL or the name of a picture. */
  readonly image?: string;
  readonly url: string;
  readonly keywords: readonly string[];
}

export interface ActivityOptions<Activity> {
  readonly onActivity?: (activity: Activity) => unknown;
  /** Told of a feature's latest activity when the feature ends. */
  readonly onActivityEnd?: (activity: Activity) => unknown;
}
