import { getMember, type Members } from "../../../ground/shapes/objects.js";
import { memorySource, type PermissionSource, type PermissionState } from "../../../index.js";
import { builtInPrompt, type PermissionPrompt } from "./prompts.js";

/** The options of `browserPermissions`, for permissions that a browser cannot report or ask for by itself. */
export interface BrowserPermissionsOptions<Name extends string = string> {
  /** How to ask for a permission, beside or in place of the built-in ways. */
  readonly prompts?: { readonly [Key in Name]?: PermissionPrompt };
  /** The state to take where the browser cannot be asked about a permission. */
  readonly assume?: { readonly [Key in Name]?: PermissionState };
}

interface Policy {
  features(): string[];
  allowsFeature(name: string): boolean;
}

/** What a query must say besides the name, or Chromium refuses it. */
const DESCRIPTORS = { push: { userVisibleOnly: true } };

/** A denial that is the page's permissions policy, and so not the user's to lift. */
function isRestricted(name: string): boolean {
  const { permissionsPolicy, featurePolicy } = (globalThis.document ?? {}) as unknown as Members;
  const policy = (permissionsPolicy ?? featurePolicy) as Policy | undefined;
  return !!policy?.features().includes(name) && !policy.allowsFeature(name);
}

/**
 * The browser's permissions, kept current. `names` is the generated `permissionNames`.
 *
 * @example
 * const permissions = browserPermissions(permissionNames);
 * createApp({ handlers, gates: { ...gates, permissions } });
 */
export function browserPermissions<Name extends string>(
  names: readonly Name[],
  { prompts, assume }: BrowserPermissionsOptions<NoInfer<Name>> = {},
): Required<PermissionSource<Name>> {
  const states = memorySource<PermissionState>();
  /** Holding each status keeps its `change` events coming. */
  const statuses = new Map<string, Promise<PermissionStatus | undefined>>();
  const promptFor = (name: string): PermissionPrompt | undefined =>
    getMember(prompts as Record<string, PermissionPrompt>, name) ?? builtInPrompt(name);
  const stateOf = (name: string, { state }: PermissionStatus): PermissionState =>
    state === "denied" && isRestricted(name) ? "restricted" : state;
  const query = (name: string): Promise<PermissionStatus> =>
    navigator.permissions.query({ ...getMember<object>(DESCRIPTORS, name), name: name as PermissionName });

  async function watch(name: string): Promise<PermissionStatus | undefined> {
    try {
      const status = await query(name);
      status.addEventListener("change", () => states.set(name, stateOf(name, status)));
      states.set(name, stateOf(name, status));
      return status;
    } catch {
      // If the Permissions API is missing, the state is unknown. If it rejects the name, the browser has no
      // such permission.
      const otherwise = globalThis.navigator?.permissions ? "unsupported" : undefined;
      const assumed = getMember(assume as Record<string, PermissionState>, name);
      states.set(name, assumed ?? (promptFor(name) ? "prompt" : otherwise));
      return undefined;
    }
  }

  function watched(name: string): Promise<PermissionStatus | undefined> {
    const status = statuses.get(name) ?? watch(name);
    statuses.set(name, status);
    return status;
  }

  async function ask(name: string): Promise<{ answer?: unknown; error?: unknown }> {
    try {
      return { answer: await promptFor(name)?.() };
    } catch (error) {
      return (error as Error | undefined)?.name === "NotAllowedError" ? { answer: false } : { error };
    }
  }

  return {
    ready: Promise.all(names.map(watched)),
    subscribe: (onChange) => states.subscribe(onChange),
    get(name) {
      void watched(name);
      return states.get(name);
    },
    async request(name) {
      const { answer, error } = await ask(name);
      // Read afresh, since the `change` event may come after the answer.
      const known = (await watched(name)) && stateOf(name, await query(name));
      const undecided = (known ?? "prompt") === "prompt";
      // A grant for this once leaves the state at `prompt`, and so does a dismissal.
      if (answer === true && undecided) states.set(name, "granted");
      else if (known ?? answer === false) states.set(name, known ?? "denied");
      // Once the user has answered, a device that is missing or busy is no failure to ask.
      if (error && undecided) throw error;
    },
  };
}
