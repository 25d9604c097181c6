import fc from "fast-check";

/** An app whose handlers, unless given, record their call and give back their input. Logs are kept, not printed. */
export function startApp(generated: any, { handlers = {}, ...options }: any = {}) {
  const calls: any[] = [];
  const logs: any[] = [];
  const record = (call: any) => {
    calls.push(call);
    return call.input;
  };
  const recording = Object.keys(generated.actionsById).map((id) => [id, record]);
  const app = generated.createApp({
    logging: { production: { outputs: [(event: unknown) => logs.push(event)] } },
    ...options,
    handlers: { ...Object.fromEntries(recording), ...handlers },
  });
  return { app, calls, logs };
}

/** `ok`, or the error's code. */
export function codeOf(outcome: any) {
  return outcome.ok ? "ok" : outcome.error.code;
}

export function deferred<Value = unknown>() {
  let resolve!: (value?: Value) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise((...settle: [any, any]) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** Lets every pending promise callback run. */
export const settled = () => new Promise((resolve) => setImmediate(resolve));

export const SEED = 20_240_607;

/** Checks a property with a fixed seed, so that a failure can be repeated. */
export async function expectAlways(property: fc.IRawProperty<any>, numRuns = 200) {
  await fc.assert(property, { seed: SEED, numRuns });
}
