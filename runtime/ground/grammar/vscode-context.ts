// The build and a running extension must agree on the names of context keys in VS Code.

/** Escapes what its conditions cannot have in a key, so that two names never become one. */
const asKey = (name: string): string =>
  name.replace(/[^A-Za-z\d.-]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);

/** The key that is true while a feature, with all above it, is available. All extensions share one set of keys. */
export function gateKeyOf(appName: string, featureId: string): string {
  return asKey(`${appName}.available.${featureId}`);
}

/**
 * The host's key that is true while a provider hides a key's default with `null` or `undefined`. The key itself cannot
 * say so, since before the app has started, a key with no value stands for its default.
 */
export const withheldKeyOf = (id: string): string => `${id}.withheld`;
