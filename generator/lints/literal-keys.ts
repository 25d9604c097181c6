import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

/** In `J | K` the bar is a press of its own, where a list was probably meant. */
export function literalKeys({ actions }: Model): Finding[] {
  return actions.flatMap(({ shortcuts, ignore }) =>
    shortcuts.flatMap(({ text, place }) => {
      const [joiner] = /(?<= )[|/,](?= )/.exec(text) ?? [];
      if (!joiner) return [];
      const list = text.split(` ${joiner} `).map(quote).join(", ");
      const message = `The ${quote(joiner)} in ${quote(text)} is a key that must be pressed too. For either shortcut, write [${list}].`;
      return { message, place, ignore };
    }),
  );
}
