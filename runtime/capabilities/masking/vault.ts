import type { Secrets } from "./secrets.js";

/** What the calls of one tree share. It stays empty until one of them holds something private. */
export interface Vault {
  secrets?: Secrets;
  /** Once it has borrowed the secrets of other trees, all that it masks. */
  sources?: readonly Secrets[];
}

const sourcesOf = ({ secrets, sources }: Vault): readonly Secrets[] => sources ?? (secrets ? [secrets] : []);

/** Has the borrower mask the lender's secrets as well as its own. */
export function lendSecrets(lender: Vault = {}, borrower: Vault = {}): void {
  const sources = [...new Set([...sourcesOf(borrower), ...sourcesOf(lender)])];
  const [first] = sources;
  if (!first) return;
  borrower.sources = sources;
  borrower.secrets = {
    ...first,
    mask: (value, key) => sources.reduce((masked, secrets) => secrets.mask(masked, key), value),
  };
}
