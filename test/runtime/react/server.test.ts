import { createHooks } from "actions-gen/react";
import { createElement as h } from "react";
import { renderToString } from "react-dom/server";
import { beforeAll, expect, test, vi } from "vitest";
import { startApp } from "../../support/apps.js";
import { reactProject } from "./project.js";

const { ActionsProvider, ActionScope, useAction, useAvailability, useProvide }: any = createHooks();

let generated: any;
beforeAll(async () => {
  generated = await (await reactProject({})).load();
});

function Summary() {
  const { state } = useAction(generated.actions.notes.pin);
  return `${state}, ${useAvailability("sharing").status}`;
}

const render = (app: unknown, child: any) => renderToString(h(ActionsProvider, { app }, child));

test("each request renders with its own user's gates", () => {
  const { app } = startApp(generated, { gates: { flags: { get: () => undefined } } });
  const user = (sharing: boolean) => app.session("request", { gates: { flags: { get: () => sharing } } });
  expect([user(true), user(false), app].map((session) => render(session, h(Summary)))).toEqual([
    "inactive, available",
    "inactive, unavailable",
    "inactive, unknown",
  ]);
});

test("a scope's context counts on the server", () => {
  const { app } = startApp(generated, { gates: {} });
  const scoped = h(ActionScope, { context: { selection: { id: "7" } } }, h(Summary));
  expect(render(app, scoped)).toBe("active, unknown");
});

test("rendering leaves nothing behind in the app", () => {
  const subscribe = vi.fn();
  const { app } = startApp(generated, { gates: { flags: { get: () => true, subscribe } } });
  function Providing() {
    useProvide({ selection: { id: "7" } });
    return h(Summary);
  }
  expect(render(app, h(Providing))).toBe("inactive, available");
  expect(app.validate("notes.pin").state).toBe("inactive");
  expect(subscribe).not.toHaveBeenCalled();
});

test("a missing provider or app is named", () => {
  expect(() => renderToString(h(Summary))).toThrow("useAction must be inside the ActionsProvider");
  expect(() => render(undefined, h(Summary))).toThrow("Expected an app made by createApp");
});
