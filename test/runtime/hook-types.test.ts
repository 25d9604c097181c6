import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const MANIFEST = `
features:
  notes:
    actions:
      rename: { input: { to: string }, destructive: true }
      close:
`;

const PROGRAM = `
import type { PendingCall } from "actions-gen/runtime";
import { createTestApp, type TestAppOptions } from "actions-gen/testing";
import { actions, createApp, registry, type ActionId, type AppOptions, type AppTypes } from "./generated/index.js";

const handlers = { "notes.rename": () => {}, "notes.close": () => {} };
const options: AppOptions = { handlers, confirm: ({ source }) => source === "tool", presenterFor: () => ({}) };
const checked = { handlers, confirm: (call) => call.userInitiated } satisfies AppOptions;
const forTests: TestAppOptions<AppTypes> = { confirm: () => true };

const call: PendingCall<AppTypes> = {
  action: actions.notes.close,
  session: createApp(options),
  source: "tool",
  userInitiated: false,
  input: undefined,
  context: {},
  sender: undefined,
};
await options.confirm?.(call);
options.presenterFor?.(call);
checked.confirm(call);
await forTests.confirm?.(call);
export const held: ((call: PendingCall<AppTypes>) => unknown) | undefined = options.confirm;

const ids: ActionId[] = [];
createApp(checked);
createApp({
  ...options,
  confirm: (given) => (given.id === "notes.rename" ? given.input.to === "" : (options.confirm?.(given) ?? false)),
  presenterFor: ({ id, input }) => ids.push(id) && id === "notes.rename" && input.to.length,
});
// @ts-expect-error: the input is unknown until the id has been checked.
createApp({ handlers, confirm: (given) => given.input.to === "" });
createTestApp(registry, forTests);
createTestApp(registry, { confirm: (given) => given.id === "notes.rename" && given.input.to === "" });
`;

test.each(["5.9", "7"] as const)(
  "under TypeScript %s, a program may call its own hooks with a call that has no id, and the runtime's calls narrow",
  async (version) => {
    const project = createProject({ "actions.yaml": MANIFEST, "main.ts": PROGRAM });
    await project.build();
    expect(project.compile(version)).toBe("");
  },
);
