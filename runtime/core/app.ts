import { createLogging } from "../logging/channels.js";
import { reportIn } from "../logging/origins.js";
import { checkCompiler } from "../shapes/check.js";
import { singleField } from "../shapes/text.js";
import type { AppHooks } from "../types/app.js";
import type { ManifestTypes, Registry, Tables } from "../types/registry.js";
import type { Session, SessionOptions } from "../types/session.js";
import { registrations } from "./listeners.js";
import { resolve } from "./resolver.js";
import { createSession } from "./session.js";
import type { Host, HostOptions } from "./state.js";

/** Makes an app. It does no work for any action until that action is used. */
export function startApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: AppHooks<Types> & { readonly handlers: object; readonly gates?: object },
): Session<Types> {
  const tables = { types: {}, ...registry } as Tables;
  const checks = {};
  const host: Host = {
    registry: tables,
    options: options as object as HostOptions,
    plans: new Map(),
    checks,
    evaluators: {},
    compileCheck: checkCompiler(tables.types, checks),
    resolve: (identifier) => resolve(host, identifier),
    textField: singleField,
    logging: createLogging(options.logging),
    watchers: registrations(),
    activityListeners: registrations(),
    report: (cause) => reportIn({ session }, cause),
    lastId: 0,
  };
  const session = createSession(host, "main", { gates: options.gates } as SessionOptions);
  for (const extend of tables.extensions ?? []) extend(host as never);
  return session.api as unknown as Session<Types>;
}
