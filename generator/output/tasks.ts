import type { ModuleStructure } from "../../templates/module.js";
import type { PrettierSetup } from "./prettier-config.js";

/** The slow work, which any thread can do. Each loads its package when first asked. */
export const tasks = {
  async loadTsMorph(): Promise<string> {
    await import("../../templates/print.js");
    return "";
  },
  async print(module: ModuleStructure): Promise<string> {
    return (await import("../../templates/print.js")).printModule(module);
  },
  async format(text: string, path: string, setup: PrettierSetup): Promise<string> {
    return (await import("./prettier.js")).formatFile(text, path, setup);
  },
  /** Prettier's settings for the files as text, which is empty if plugins make them unknowable. */
  async describeSettings(paths: readonly string[], setup: PrettierSetup): Promise<string> {
    const { optionsFor } = await import("./prettier.js");
    const all = await Promise.all(paths.map((path) => optionsFor(path, setup)));
    return all.some((options) => options.plugins?.length) ? "" : JSON.stringify(all);
  },
};

export type Tasks = typeof tasks;

export interface TaskRequest {
  readonly id: number;
  readonly name: keyof Tasks;
  readonly args: unknown[];
}

export type TaskReply = { readonly id: number } & ({ readonly text: string } | { readonly error: string });
