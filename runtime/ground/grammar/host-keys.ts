// The build and a running extension must agree on the names of context keys in VS Code.

/** Escapes what its conditions cannot have in a key, so that two names never become one. */
const asKey = (name: string): string =>
  name.replace(/[^A-Za-z\d.-]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);

/** The key that is true while a feature, with all above it, is available. All extensions share one set of keys. */
export function gateKeyOf(appName: string, featureId: string): string {
  return asKey(`${appName}.available.${featureId}`);
}
