import type { Model } from "../../schema/model/model.js";
import type { Finding } from "./finding.js";

export function undescribedTools({ actions }: Model): Finding[] {
  return actions
    .filter(({ settings }) => settings.tool && !settings.description?.trim())
    .map(({ id, place, ignore }) => ({
      message: `${id} is a tool with no description, and agents choose tools by their descriptions. Add one.`,
      place,
      ignore,
    }));
}
