// The same schemas in each library, and one manifest that uses them.

import { createProject } from "../../support/project.js";

const SOURCES = {
  Zod: `import { z } from "zod";
    export const Title = z.string().trim().min(1).transform((text) => text + "!");
    export const Digits = z.string().regex(/^\\d+$/).transform(Number);
    export const NewIssue = z.object({
      title: Title,
      priority: z.enum(["low", "high"]).default("low"),
      points: z.int().optional(),
      tags: z.array(z.string()).optional(),
    });
    export const Tagged = z.object({ tags: z.array(z.string()) });
    export const Filter = z.object({ open: z.boolean().default(true) });
    export const Login = z.object({ user: z.string(), password: z.string().trim().min(8), pin: z.number().optional() });
    export const Issue = z.object({ id: z.number(), owner: z.object({ name: z.string() }), state: z.string().default("open") });
    export const Range = z.object({ from: z.number(), to: z.number() }).refine(({ from, to }) => from < to, "It ends too soon");
    export const Shared = z.union([z.looseObject({ kind: z.literal("link"), url: z.string() }), z.looseObject({ kind: z.literal("mail"), to: z.string() })]);
    export const Wrapped = z.object({ id: z.number() }).transform((row) => ({ row }));
    export const Tree = z.object({ name: z.string(), get children() { return z.array(Tree); } });`,
  Valibot: `import { toStandardJsonSchema } from "@valibot/to-json-schema";
    import * as v from "valibot";
    const title = v.pipe(v.string(), v.trim(), v.minLength(1), v.transform((text) => text + "!"));
    export const Title = toStandardJsonSchema(title);
    export const Digits = toStandardJsonSchema(v.pipe(v.string(), v.regex(/^\\d+$/), v.transform(Number)));
    export const NewIssue = toStandardJsonSchema(v.object({
      title,
      priority: v.optional(v.picklist(["low", "high"]), "low"),
      points: v.optional(v.pipe(v.number(), v.integer())),
      tags: v.optional(v.array(v.string())),
    }));
    export const Tagged = toStandardJsonSchema(v.object({ tags: v.array(v.string()) }));
    export const Filter = v.object({ open: v.optional(v.boolean(), true) });
    export const Login = toStandardJsonSchema(v.object({
      user: v.string(),
      password: v.pipe(v.string(), v.minLength(8), v.transform((text) => text.trim())),
      pin: v.optional(v.number()),
    }));
    export const Issue = toStandardJsonSchema(v.object({ id: v.number(), owner: v.object({ name: v.pipe(v.string(), v.trim()) }), state: v.optional(v.string(), "open") }));
    export const Range = toStandardJsonSchema(v.pipe(v.object({ from: v.number(), to: v.number() }), v.check(({ from, to }) => from < to, "It ends too soon")));
    export const Shared = toStandardJsonSchema(v.union([v.looseObject({ kind: v.literal("link"), url: v.string() }), v.looseObject({ kind: v.literal("mail"), to: v.string() })]));
    export const Wrapped = toStandardJsonSchema(v.pipe(v.object({ id: v.number() }), v.transform((row) => ({ row }))));
    interface Node { name: string; children: Node[] }
    const node: v.GenericSchema<Node> = v.object({ name: v.string(), children: v.array(v.lazy(() => node)) });
    export const Tree = toStandardJsonSchema(node);`,
  ArkType: `import { scope, type } from "arktype";
    export const Title = type("string > 0").pipe((text) => text.trim() + "!", type.string);
    export const Digits = type(/^\\d+$/).pipe((text) => Number(text), type.number);
    export const NewIssue = type({
      title: Title,
      priority: "'low' | 'high' = 'low'",
      "points?": "number.integer",
      "tags?": "string[]",
    });
    export const Tagged = type({ tags: "string[]" });
    export const Filter = type({ open: "boolean = true" });
    export const Login = type({ user: "string", password: type("string >= 8").pipe((text) => text.trim(), type.string), "pin?": "number" });
    export const Issue = type({ id: "number", owner: { name: "string" }, state: "string = 'open'" });
    export const Range = type({ from: "number", to: "number" }).narrow(({ from, to }, ctx) => from < to || ctx.reject({ message: "It ends too soon" }));
    export const Shared = type({ kind: "'link'", url: "string" }).or({ kind: "'mail'", to: "string" });
    export const Wrapped = type({ id: "number" }).pipe((row) => ({ row }));
    export const Tree = scope({ tree: { name: "string", children: "tree[]" } }).export().tree;`,
};

const MANIFEST = `
types:
  Draft: schema(./schemas.js#NewIssue)
features:
  issues:
    actions:
      create: { input: schema(./schemas.js#NewIssue), output: schema(./schemas.js#Issue), tool: true }
      quick: { input: Draft }
      move:
        input:
          to: schema(./schemas.js#Digits)
          drafts: Draft[]
          names?: Record<schema(./schemas.js#Title)>
          either?: schema(./schemas.js#Digits) | boolean
          color: { type: string, default: red }
        tool: true
      forward: { input: { to: schema(./schemas.js#Digits), drafts: "Draft[]", color: { type: string, default: blue } } }
      tag: { input: schema(./schemas.js#Tagged) }
      list: { input: schema(./schemas.js#Filter) }
      login: { input: { login: { type: schema(./schemas.js#Login), sensitive: true } }, tool: true }
      plant:
        input: { tree: schema(./schemas.js#Tree), other?: schema(./schemas.js#Tree) }
        output: schema(./schemas.js#Tree)
        tool: true
  more:
    late: true
    actions:
      book: { input: schema(./schemas.js#Range), errors: { taken: { message: That time is taken, field: from } } }
      enter: { input: { $type: schema(./schemas.js#Login), sensitive: true } }
      graft: { input: schema(./schemas.js#Tree), output: schema(./schemas.js#Wrapped), tool: true }
      share: { input: schema(./schemas.js#Shared), output: schema(./schemas.js#Shared), tool: true }
menus:
  row: ["issues.create(title: Tea, points: 3)"]
`;

export const PACKAGES = ["zod", "valibot", "@valibot/to-json-schema", "arktype"];

export const LIBRARIES = await Promise.all(
  Object.entries(SOURCES).map(async ([library, source]) => {
    const project = createProject({ "actions.yaml": MANIFEST, "schemas.ts": source });
    project.link(...PACKAGES);
    return { library, project, generated: await project.load() };
  }),
);
