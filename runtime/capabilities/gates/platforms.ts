import { getMember } from "../../ground/shapes/objects.js";
import { statusOf } from "./constraints.js";
import type { GivenPlatform } from "./sources.js";
import { addEvaluator, type Evaluator, type GatedHost } from "./contracts.js";

function isAtLeast(version: GivenPlatform["version"], minimum: string): boolean | undefined {
  const actual = /^v?(\d+(?:\.\d+)*)/.exec(String(version))?.[1]?.split(".");
  if (!actual) return undefined;
  const differences = minimum.split(".").map((part, index) => Number(actual[index] ?? 0) - Number(part));
  return (differences.find(Boolean) ?? 0) >= 0;
}

const evaluatePlatforms: Evaluator<"platforms"> = (gates, feature, platforms) => {
  const { name: key = "", version } = gates.sources.platform ?? {};
  const minimum = getMember(platforms, key) ?? platforms["*"];
  const supported = minimum ? minimum === "any" || isAtLeast(version, minimum) : false;
  // If the platform's name is unknown, it might be one for which a minimum version is required.
  const isOpenToAll = minimum === "any" && Object.values(platforms).every((each) => each === "any");
  return { feature, kind: "platform", key, status: statusOf(isOpenToAll || (key && supported)), minimum };
};

export const platformGate = (host: GatedHost): void => addEvaluator(host, "platforms", evaluatePlatforms);
