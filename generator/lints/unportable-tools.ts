import type { Model, NamedTypes, Shape } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";
import { inputShapes } from "./input-shapes.js";

const PORTABLE_NAME = /^[A-Za-z0-9_.-]{1,64}$/;

function isUnion(shape: Shape | undefined, types: NamedTypes): boolean {
  let current = shape;
  while (current?.kind === "named") current = types.get(current.name)?.shape;
  return current?.kind === "union";
}

/** What a tool's schema cannot say in another way, unless calls that work today were to change. */
export function unportableTools({ actions, types }: Model, code: string): Finding[] {
  // A type that tools share is reported unless all of them silence the lint.
  const tools = actions.filter(({ settings, ignore }) => settings.tool && !ignore.includes(code));
  const unions = tools
    .filter(({ input }) => isUnion(input, types))
    .map(({ id, place }) => ({
      message: `The input of the tool ${id} is a union, and some model providers refuse a request with such a tool. Put the union in a field, or make an action for each member.`,
      place,
    }));
  const names = [...inputShapes(tools, types).keys()]
    .flatMap((shape) => (shape.kind === "object" ? shape.fields : []))
    .filter(({ name }) => !PORTABLE_NAME.test(name))
    .map(({ name, place }) => ({
      message: `A tool takes the field ${quote(name)}, and some model providers refuse a request with such a name. Rename it, with at most 64 of A-Z, a-z, 0-9, "_", "." and "-".`,
      place,
    }));
  return [...unions, ...names];
}
