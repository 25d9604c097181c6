// Whenever `diff` finds nothing breaking, both versions' generated code must treat the same calls alike.

import { attachDebug } from "actions-gen/debug";
import { answer } from "actions-gen/remote";
import fc from "fast-check";
import { expect, test } from "vitest";
import { connect } from "../runtime/mcp/connect.js";
import { SEED } from "../support/apps.js";
import { changesBetween } from "../support/diffs.js";
import {
  CALLS,
  manifestOf,
  mutants,
  named,
  SECRETS,
  worlds,
  type Call,
  type Choices,
  type World,
} from "../support/mutants.js";
import { createProject } from "../support/project.js";

/** For a longer search, set DIFF_ROUNDS. */
const ROUNDS = Number(process.env.DIFF_ROUNDS ?? 1);
const CASES = 80;
const WORLDS = 30;

type Case = { name: string; versions: [Choices, Choices] };

const manifests = (cases: Case[]) =>
  [0, 1].map((side) => manifestOf(cases.map(({ name, versions }) => [name, versions[side]]))) as [
    string,
    string,
  ];

const namesIn = (texts: string[]) => new Set(texts.join(" ").match(/case\d+_/g));

async function thoseThatBuild(cases: Case[]): Promise<Case[]> {
  const lines: string[] = [];
  for (const manifest of manifests(cases)) {
    const { diagnostics } = await createProject(manifest).check();
    const errors = diagnostics.filter(
      ({ severity, code }) => severity === "error" && !code.includes("type-file"),
    );
    lines.push(...errors.map(({ line }) => manifest.split("\n")[line - 1]));
  }
  const broken = namesIn(lines);
  return cases.filter(({ name }) => !broken.has(name));
}

/** Starts one version, and gives the function that makes a call and tells all that came of it. */
async function start(manifest: string) {
  const project = createProject(manifest);
  expect((await project.build()).ok).toBe(true);
  const generated = await import(/* @vite-ignore */ project.path("generated/index.ts"));
  let [world, running] = [{} as any, 0];
  const blank = () => ({
    handled: [] as any[],
    reports: [] as any[],
    activities: [] as any[],
    logs: [] as any[],
    asked: 0,
    overlapped: false,
  });
  let seen = blank();

  async function handler({ action, input, parameters, context, logs }: any) {
    const own = Object.fromEntries(Object.entries(context).filter(([key]) => key.startsWith(world.name)));
    seen.handled.push({ action: action.title, input, parameters, context: own });
    logs.production.warn(JSON.stringify([input, own]));
    seen.overlapped ||= ++running > 1;
    await Promise.resolve();
    running--;
    return world.result;
  }
  const source = (kind: string) => ({ get: (key: string) => world[kind]?.[key], set() {} });
  // The handler of a late action may not have come yet.
  const eager = Object.values<any>(generated.actionsById).filter(({ late }) => !late);
  const app = generated.createApp({
    handlers: Object.fromEntries(eager.map(({ id }) => [id, handler])),
    gates: {
      ...Object.fromEntries(
        ["flags", "toggles", "purchases", "permissions"].map((kind) => [kind, source(kind)]),
      ),
      platform: {
        get name() {
          return world.platform?.name;
        },
        get version() {
          return world.platform?.version;
        },
      },
    },
    confirm: () => ++seen.asked && world.confirms,
    presenterFor: () => (world.confirms ? {} : undefined),
    analytics: ({ id, attributes, result }: any) => seen.reports.push({ id, attributes, result }),
    onActivity: ({ url }: any) => seen.activities.push(url),
    logging: { production: { outputs: [({ message }: any) => seen.logs.push(message)] } },
  });
  app.provide(() => world.context);
  const debug = attachDebug(app);
  const agent = await connect(app);

  async function send(call: Call) {
    if ("request" in call) {
      const reply: any = await answer(app, {
        version: 1,
        action: call.request,
        input: call.input,
        source: "ui",
      });
      const misfit = !reply.ok && seen.handled.length > 0;
      return { ok: reply.ok || misfit, misfit, content: reply.value };
    }
    if (!("tool" in call)) {
      const { ok, error } = await ("link" in call ? app.open(call.link) : app.invoke(call.identifier));
      return {
        ok,
        denied: error?.reasons?.some(({ access }: any) => access),
        closedBy: error?.reasons?.filter(({ kind }: any) => kind === "toggle").map(({ key }: any) => key),
      };
    }
    // The server answers an unknown tool with a protocol error.
    const result = await agent.call(call.tool, call.input).catch(() => ({ isError: true }));
    const misfit = !!result.isError && seen.handled.length > 0;
    return { ok: !result.isError || misfit, misfit, content: result.structuredContent };
  }

  return {
    app,
    hintsOf: (tool: string) =>
      Object.values<any>(generated.actionsById).find((action) => action.tool?.name === tool)?.tool,
    async run(call: Call, given: World, times = 1) {
      [world, seen] = [given, blank()];
      debug.clear();
      const answers = await Promise.all(Array.from({ length: times }, () => send(call)));
      const timeline = debug.timeline().map(({ input }) => input);
      return { ...seen, answers, ok: answers[0].ok, timeline };
    },
  };
}

type Version = Awaited<ReturnType<typeof start>>;
type Observed = Awaited<ReturnType<Version["run"]>>;

/** A field that only the newer version has is no difference. */
const asKnownTo = (old: Choices, value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, member) => (key === "added" && !old.added ? undefined : member)));

function holds(now: any, old: any): boolean {
  if (typeof old !== "object" || !old) return now === old;
  return typeof now === "object" && !!now && Object.keys(old).every((key) => holds(now[key], old[key]));
}

/** The names of the rule's parts that the two runs break. */
function faultsOf(old: Observed, now: Observed, choices: Choices, world: World): string[] {
  if (old.answers[0].denied) return now.ok ? ["access"] : [];
  const savedOff = old.answers[0].closedBy?.some((id: string) => world.toggles[id] === false);
  if (!old.ok)
    return now.ok && (savedOff || old.asked > 0) && old.answers.length === 1 && (savedOff || !now.asked)
      ? ["refusal"]
      : [];
  const staysMasked = (secret: string) => {
    const reveals = (records: unknown) => JSON.stringify(asKnownTo(choices, records)).includes(secret);
    return (
      !reveals(old.handled) ||
      (["logs", "timeline"] as const).every((kind) => reveals(old[kind]) || !reveals(now[kind]))
    );
  };
  const [was, is] = [old.handled, now.handled].map((value) => asKnownTo(choices, value));
  const checks = {
    answers: old.answers.every(({ ok }, index) => !ok || now.answers[index].ok),
    handled: holds(was, is) && holds(is, was),
    // A handler whose result no longer fits is one that the compiler makes change.
    content:
      old.answers[0].content === undefined ||
      !!now.answers[0].misfit ||
      holds(now.answers[0].content, old.answers[0].content),
    confirmation: old.asked === now.asked,
    overlap: old.overlapped || !now.overlapped,
    analytics:
      holds(now.reports, old.reports) &&
      !now.reports.some(({ id }, index) => id === "@" && !old.reports[index]),
    activities: now.activities.length >= old.activities.length,
    timeline: old.timeline.length > 0 || now.timeline.length === 0,
    masking: SECRETS.every(staysMasked),
  };
  return Object.entries(checks).flatMap(([name, isKept]) => (isKept ? [] : name));
}

async function compare({ name, versions }: Case, [old, now]: Version[], samples: World[]) {
  const faults: unknown[] = [];
  let worked = 0;
  async function attempt(call: Call, world: World, times = 1) {
    const was = await old.run(call, world, times);
    if (!was.ok && !was.asked && !was.answers[0].denied && !was.answers[0].closedBy?.length) return was;
    const is = await now.run(call, world, times);
    const broken = faultsOf(was, is, versions[0], world);
    if ("tool" in call && was.ok && !holds(now.hintsOf(call.tool), old.hintsOf(call.tool)))
      broken.push("hints");
    if (broken.length > 0) faults.push({ broken, call, world, was, is });
    worked += Number(was.ok);
    return was;
  }

  const [calls, inWorlds] = [named(CALLS, name), named(samples, name)];
  // Every call is tried in one world where the gate and the conditions let the action run.
  let open = inWorlds[0];
  for (const world of inWorlds) {
    await old.run({ identifier: "" }, world);
    if (world.confirms && old.app.validate(`${name}.run`).state === "active") open = world;
  }
  const working = new Map<string, Call>();
  for (const call of calls) {
    const { ok, handled } = await attempt(call, open);
    if (ok) working.set(`${Object.keys(call)[0]} ${handled[0].action}`, call);
  }
  for (const call of working.values()) {
    for (const world of inWorlds) await attempt(call, world);
    if (!("input" in call)) await attempt(call, open, 2);
  }
  const changed = Object.keys(versions[0]).filter(
    (key) => versions[0][key as keyof Choices] !== versions[1][key as keyof Choices],
  );
  return { worked, faults: faults.slice(0, 1).map((fault) => JSON.stringify({ changed, versions, fault })) };
}

test.each(Array.from({ length: ROUNDS }, (_, round) => SEED + round))(
  "what diff lets pass behaves as it did (seed %i)",
  async (seed) => {
    const drawn = fc.sample(mutants, { seed, numRuns: CASES });
    const cases = await thoseThatBuild(drawn.map((versions, index) => ({ name: `case${index}_`, versions })));
    const changes = (await changesBetween(...manifests(cases))).filter(({ impact }) => impact === "breaking");
    const breaking = namesIn(changes.map(({ message }) => message));
    const passed = cases.filter(({ name }) => !breaking.has(name));
    expect(Math.min(passed.length, breaking.size)).toBeGreaterThan(CASES / 6);

    const versions = await Promise.all(manifests(passed).map(start));
    const samples = fc.sample(worlds, { seed, numRuns: WORLDS });
    const results = [];
    for (const each of passed) results.push(await compare(each, versions, samples));
    expect(results.flatMap(({ faults }) => faults)).toEqual([]);
    expect(results.filter(({ worked }) => worked >= 10).length).toBeGreaterThan(passed.length * 0.7);
  },
  120_000,
);
