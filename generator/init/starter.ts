import { posix } from "node:path";
import { stringify } from "yaml";
import type { Layout } from "./layout.js";

export const outputFolder = ({ sources }: Layout): string => posix.join(sources, "generated");

export function starterManifest(layout: Layout): string {
  const runtime = layout.runtime === "actions-gen" ? "" : `  runtime: ${layout.runtime}\n`;
  return `# yaml-language-server: $schema=${layout.schema}
version: 1
output:
  dir: ${stringify(outputFolder(layout), { lineWidth: 0 }).trim()}
  importExtension: ${layout.importExtension}
${runtime}
features:
  greetings:
    description: A first feature, to replace with your own.
    actions:
      hello:
        title: Say hello
        description: Greets someone by name.
        input:
          name: { type: string, default: world }
        output: string
        urls: /hello/:name
`;
}

export function starterHandlers({ importExtension }: Layout): string {
  const index = `./generated/index${importExtension === "none" ? "" : `.${importExtension}`}`;
  return `import type { App, Handlers } from "${index}";
import { actions, createApp } from "${index}";

// One handler for each action in actions.yaml. A missing or mistyped one does not compile.
export const handlers: Handlers = {
  "greetings.hello": ({ input }) => \`Hello, \${input.name}!\`,
};

export const app: App = createApp({ handlers });

// The same action answers to app.open("/hello/Ada") and app.invoke("greetings.hello(name: Ada)").
export async function greet(name: string): Promise<string> {
  const outcome = await app.perform(actions.greetings.hello, { name });
  return "error" in outcome ? outcome.error.message : outcome.value;
}
`;
}
