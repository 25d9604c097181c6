import { getMember } from "../../ground/shapes/objects.js";
import { statusOf } from "./constraints.js";
import type { GivenPlatform } from "./sources.js";
import { addEvaluator, type Evaluator, type GatedHost } from "./state.js";

function isAtLeast(version: GivenPlatform["version"], minimum: string): boolean | undefined {
  const actual = /^v?(\d+(?:\.\d+)*)/.exec(String(version))?.[1]?.split(".");
  if (!actual) return undefined;
  const differences = minimum.split(".").map((part, index) => Number(actual[index] ?? 0) - Number(part));
  return (differences.find(Boolean) ?? 0) >= 0;
}

const evaluatePlatforms: Evaluator<"platforms"> = (gates, feature, platforms) => {
  const { name: key = "", version } = gates.sources.platform ?? {};
  const minimum = getMember(platforms, key);
  const supported = minimum ? minimum === "any" || isAtLeast(version, minimum) : false;
  return { feature, kind: "platform", key, status: statusOf(key && supported), minimum };
};

export const platformGate = (host: GatedHost): void => addEvaluator(host, "platforms", evaluatePlatforms);
