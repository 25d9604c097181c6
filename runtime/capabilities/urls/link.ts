import { checkInput, planOf } from "../../core/plans.js";
import type { Plan } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { invalidInput, type Issue } from "../../ground/outcomes/outcome.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";
import { fieldsOf } from "../../ground/shapes/shape.js";
import { encodeLiteral } from "../../ground/urls/address.js";
import type { LinkOptions } from "./options.js";
import type { RoutingHost } from "./router.js";

/** Gives `false` if the input cannot fill the segment. */
export function fillPlain(segment: string, values: Members): string | false {
  if (segment[0] !== ":") return encodeLiteral(segment);
  const value = getMember(values, segment.slice(1));
  return value !== undefined && encodeURIComponent(value as string);
}

/** Builds a link and proves it by matching it back. No message quotes a value, which may be secret. */
export function buildLink(
  host: RoutingHost,
  base: string,
  binding: Binding,
  input: unknown,
  { kind = "path", name }: LinkOptions = {},
): string {
  const plan = planOf(host, binding);
  if (!plan?.action.urls) throw new TypeError(`${binding.id} has no urls`);
  const issues: Issue[] = [];
  const values = (checkInput(host, plan, input, issues) ?? {}) as Members;
  if (issues.length) throw new TypeError(invalidInput(plan.id, issues).error.message);
  const fields = fieldsOf(plan.shape, host.registry.types).map((field) => field.name);

  function faultOf(url: string): string | undefined {
    const found = host.router?.match(url);
    if (!found?.ok)
      return "the link would not open it, since a value is empty, . or .., or not one a URL can carry";
    if (found.action !== plan?.action) return `the link would open ${found.action.id}`;
    const reread = checkInput(host, plan as Plan, found.input, []) as Members | undefined;
    const changed = fields.find(
      (field) => JSON.stringify(getMember(reread, field)) !== JSON.stringify(getMember(values, field)),
    );
    return changed === undefined ? undefined : `${changed} would not come back the same`;
  }

  let fault: string | undefined;
  let unfilled = `it has no ${kind} URL${name ? ` named ${name}` : ""}`;
  for (const route of plan.action.urls) {
    const prefix =
      kind === "path" ? !route.schemes && `${base}/` : host.urls?.scopes?.prefixOf(route, kind, base);
    if (!prefix || (name && route.name !== name)) continue;
    unfilled = "the input cannot fill any of its URLs";
    try {
      const query = host.urls?.queries?.write(route, fields, input, values) ?? "";
      for (const path of host.urls?.patterns?.fill(route, values) ?? [
        route.path.map((segment) => fillPlain(segment as string, values)),
      ]) {
        if (query === false || path.includes(false)) break;
        const url = prefix + path.join("/") + query;
        const found = faultOf(url);
        if (!found) return url;
        fault ??= found;
      }
    } catch {
      fault ??= "a value is not valid Unicode";
    }
  }
  throw new TypeError(`Cannot link to ${plan.id}: ${fault ?? unfilled}`);
}
