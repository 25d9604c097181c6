import { expect, test } from "vitest";
import { reactProject } from "./project.js";

const USES = `
import type { ActionHandle, MenuItemHandle } from "actions-gen/react";
import type { Action } from "actions-gen/runtime";
import { actions, type App, type AppTypes } from "./generated/index.js";
import { ActionScope, ActionsProvider, useAction, useApp, useAvailability, useHandler, useMenu, useProvide } from "./hooks.js";

declare const app: App;
declare const foreign: Action<"other.action">;

export async function useInputsAndOutputs() {
  const outcome = await useAction(actions.notes.pin).perform();
  if (outcome.ok) outcome.value satisfies string;
  // @ts-expect-error the output is a string
  if (outcome.ok) outcome.value satisfies number;
  void useAction(actions.notes.find).perform();

  const { perform: rename } = useAction(actions.notes.rename);
  void rename({ title: "a" }, { context: { readOnly: true } });
  // @ts-expect-error the input is required
  void rename();
  // @ts-expect-error the title is a string
  void rename({ title: 1 });

  const { perform: show } = useAction(actions.notes.show);
  void show(undefined, { presenter: { show() {} } });
  // @ts-expect-error the presenter is required
  void show();
  // @ts-expect-error it is another kind of presenter
  void show(undefined, { presenter: {} });

  // @ts-expect-error another app's action
  useAction(foreign);
  // @ts-expect-error an identifier is not a binding
  useAction("notes.pin");
}

export function useGate() {
  const share = useAction(actions.sharing.share);
  // @ts-expect-error the feature is conditional
  void share.perform();
  if (share.available) void share.perform();
  void share.perform?.();
  const { available, perform } = share;
  if (available) void perform();
  if (perform) void perform();
  if (share.perform !== undefined) void share.perform();
  void (share.perform ?? (() => {}))();
  perform satisfies (() => Promise<unknown>) | undefined;
  const handle: ActionHandle<AppTypes, typeof actions.sharing.share> = share;
  void handle.perform?.();
  ({ ...handle, available: false, perform: undefined }) satisfies ActionHandle<AppTypes, typeof actions.sharing.share>;
  const checked: NonNullable<typeof perform> = share.perform!;
  void checked();
  if (!share.available) share.perform satisfies undefined;
  const { perform: _, ...drawn } = share;
  ({ ...drawn, available: false }) satisfies typeof share;
  // @ts-expect-error the app's own gate holds too
  void useApp().perform(actions.sharing.share);
  useAvailability("sharing").status satisfies "available" | "unavailable" | "unknown";
  // @ts-expect-error no such feature
  useAvailability("shareing");
}

export function useMenusAndHandlers() {
  for (const item of useMenu("note", { context: { readOnly: true } })) {
    if (item.type === "submenu") item.items satisfies MenuItemHandle[];
    if (item.type !== "action") continue;
    void item.perform();
    // @ts-expect-error a spread does not copy it
    void { ...item }.perform();
  }
  // @ts-expect-error no such menu
  useMenu("notes");
  useAction(actions.notes.lock).checked satisfies boolean | undefined;

  useHandler(actions.notes.rename, ({ input }) => void input.title.trim());
  useHandler(actions.notes.pin, { validate: () => ({ checked: true }), perform: ({ context }) => context.selection.id });
  // @ts-expect-error the output is a string
  useHandler(actions.notes.pin, () => 7);
  // @ts-expect-error another app's action
  useHandler(foreign, () => {});
}

export function Page() {
  useProvide({ selection: null, observers: "one" });
  // @ts-expect-error no such key
  useProvide({ selected: null });
  // @ts-expect-error a selection is a note
  useAction(actions.notes.pin, { context: { selection: "7" } });
  const save = useAction(actions.notes.save);
  const find = useAction(actions.notes.find);
  return (
    <ActionsProvider app={app.session("window")}>
      <ActionScope context={{ selection: { id: "7" } }}>
        <button onClick={() => save.perform()} />
        {/* @ts-expect-error an event is not an input */}
        <button onClick={save.perform} />
        {/* @ts-expect-error nor where every field is optional */}
        <button onClick={find.perform} />
      </ActionScope>
      {/* @ts-expect-error readOnly is a boolean */}
      <ActionScope context={{ readOnly: "yes" }} />
    </ActionsProvider>
  );
}
`;

test.each(["7", "5.9"] as const)("TypeScript %s takes right uses and refuses wrong ones", async (version) => {
  const project = await reactProject({ "uses.tsx": USES });
  const options = { lib: ["es2022", "dom"], jsx: "react-jsx", isolatedDeclarations: false };
  expect(project.compile(version, options)).toBe("");
});
