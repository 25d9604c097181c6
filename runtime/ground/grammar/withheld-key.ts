/**
 * The host's key that is true while a provider hides a key's default with `null` or `undefined`. The key itself cannot
 * say so, since before the app has started, a key with no value stands for its default.
 */
export const withheldKeyOf = (id: string): string => `${id}.withheld`;
