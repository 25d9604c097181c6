import { copyOfInput } from "../../core/plans.js";
import type { PlannedRun } from "../../core/state.js";
import { concealed } from "../../core/runs.js";
import { languageOf, textOf } from "../../core/texts.js";
import { fillTemplate, fillWording, spellTemplate } from "../../ground/grammar/template.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { keywordsOf, usesOwnTitle } from "../../ground/messages/manifest.js";
import { getMember, isMembers, type Members } from "../../ground/shapes/objects.js";
import { contains, fieldsOf } from "../../ground/shapes/shape.js";
import type { RoutingHost } from "../urls/router.js";
import type { ActivityDetails } from "./activity.js";

/** The first kind of link that the action can give. */
function resumingLink(host: RoutingHost, action: Binding, input: Members): string | Error {
  let problem: Error | undefined;
  for (const kind of ["path", "web", "app"] as const) {
    try {
      const url = host.router?.link(action, input, { kind });
      if (url) return url;
    } catch (error) {
      problem ??= error as Error;
    }
  }
  return problem ?? new Error(`${action.id} has no urls`);
}

/** If the template is just one field, that field's value is the URL. Otherwise each value is escaped. */
function imageOf(run: PlannedRun, template: readonly string[], valueOf: (field: string) => string): string {
  const isWhole = template.length <= 3 && !fillTemplate(template, () => "");
  const escape = (text: string): string => encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
  return fillTemplate(template, (field) =>
    isWhole ? valueOf(field) : escape(concealed(run, valueOf(field))),
  );
}

/** Takes what it needs of the input now, before the handler can change it. Gives nothing if a link needs a secret. */
export function draftOf(host: RoutingHost, run: PlannedRun): () => ActivityDetails | undefined {
  const { types } = host.registry;
  const { action } = run.plan;
  const { title = [], subtitle, image, keywords = [] } = action.activity ?? {};
  const input = (copyOfInput(run) ?? {}) as Members;
  const given = isMembers(run.given) ? run.given : {};
  const carried = fieldsOf(action.input, types)
    .filter(({ name, shape }) => getMember(given, name) !== undefined && !contains(shape, "sensitive", types))
    .map(({ name }) => [name, input[name]] as const);
  const valueOf = (field: string): string => [getMember(input, field)].flat().join(", ");

  function word(name: string, template: readonly string[]): string {
    const written = spellTemplate(template);
    const wording = textOf(host, `${action.id}.activity.${name}`, written);
    return wording === written ? fillTemplate(template, valueOf) : fillWording(wording, template, valueOf);
  }

  const texts = {
    title: usesOwnTitle(action) ? textOf(host, `${action.id}.title`, action.title) : word("title", title),
    ...(subtitle && { subtitle: word("subtitle", subtitle) }),
    ...(image && { image: imageOf(run, image, valueOf) }),
  };
  return () => {
    // A field that is not sensitive may still hold a secret that an enclosing call passed to it.
    const open = carried.filter(([, value]) => concealed(run, value) === value);
    const url = resumingLink(host, action, Object.fromEntries(open));
    if (typeof url === "string")
      return { ...texts, url, keywords: keywordsOf(languageOf(host), `${action.id}.activity`, keywords) };
    if (open.length === carried.length) throw url;
    return undefined;
  };
}
