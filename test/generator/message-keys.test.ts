// The core joins some keys of messages by itself, to keep its bundle small. They must stay those that `messages` lists.

import { explain } from "actions-gen/runtime";
import { expect, test } from "vitest";
import { settled, startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

test("an app asks for each title, reason and activity's text by its listed key", async () => {
  const project = createProject(`
context: { locked: boolean, busy: boolean }
features:
  notes:
    features:
      viewer:
        when: "!locked"
        reason: Unlock first
        actions:
          open:
            id: view
            shortTitle: Show
            when: "!busy"
            reason: Wait a moment
            urls: /view
            activity: { title: A note, subtitle: In the viewer, keywords: [read, text] }
          resume: { urls: /resume, activity: true }
`);
  const listed: Record<string, string> = JSON.parse(project.cli(["messages"]).stdout);
  const messages = Object.fromEntries(Object.entries(listed).map(([key, text]) => [key, text.toUpperCase()]));
  const activities: object[] = [];
  const { app } = startApp(await project.load(), {
    messages,
    onActivity: (activity: object) => activities.push(activity),
  });
  const refusal = async (context: object) => explain(app, (await app.invoke("view", { context })).error);

  expect(app.validate("view")).toMatchObject({ title: "OPEN", shortTitle: "SHOW" });
  expect(await refusal({ locked: true })).toBe("UNLOCK FIRST");
  expect(await refusal({ busy: true })).toBe("WAIT A MOMENT");

  await app.open("/view");
  await app.open("/resume");
  await settled();
  expect(activities).toMatchObject([
    { title: "A NOTE", subtitle: "IN THE VIEWER", keywords: ["READ", "TEXT"] },
    { title: "RESUME" },
  ]);
});
