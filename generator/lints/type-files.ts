import { dirname, extname, join } from "node:path";
import type { Model, OwnType, Shape } from "../../schema/model/model.js";
import { displayPath } from "../../schema/model/places.js";
import { innerShapes, schemasOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { isFile } from "../read/is-file.js";
import type { Finding } from "./finding.js";

const SCRIPT_ENDINGS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

const SOURCES_OF = new Map([
  [".js", SCRIPT_ENDINGS],
  [".jsx", SCRIPT_ENDINGS],
  [".mjs", [".mts", ".d.mts"]],
  [".cjs", [".cts", ".d.cts"]],
]);

/** The files that the compiler may take an import for, under any of its resolution modes. */
function candidates(path: string): string[] {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return [
    path,
    ...(SOURCES_OF.get(extension) ?? [`.d${extension}.ts`]).map((ending) => stem + ending),
    ...SCRIPT_ENDINGS.flatMap((ending) => [path + ending, join(path, `index${ending}`)]),
    join(path, "package.json"),
  ];
}

function ownTypesIn(shape: Shape | undefined): OwnType[] {
  if (!shape) return [];
  return shape.kind === "own" ? [shape.type] : innerShapes(shape).flatMap(ownTypesIn);
}

/** Under `importExtension: ts` nothing compiles the files, so the path of a schema must be that of the file itself. */
function unloadableSchemas(model: Model): Finding[] {
  if (model.output.importExtension !== "ts") return [];
  return schemasOf(model).flatMap(({ type: { module, isFile: isPath, name, place } }) => {
    const found = isPath && candidates(module).find(isFile);
    if (!found || found === module) return [];
    const path = displayPath(found, dirname(place.file.path));
    const message = `A schema is loaded at run time, and this project imports files by their own names. Write ${path.startsWith("../") ? "" : "./"}${path}#${name}.`;
    return { message, place };
  });
}

export function missingTypeFiles(model: Model): Finding[] {
  const { types, context, actions } = model;
  const exists = new Map<string, boolean>();

  function check(type: OwnType, ignore: readonly string[] = []): Finding[] {
    const { module, name, place } = type;
    if (!type.isFile) return [];
    if (!exists.has(module)) exists.set(module, candidates(module).some(isFile));
    if (exists.get(module)) return [];
    const path = quote(displayPath(module, dirname(place.file.path)));
    const message = `There is no TypeScript file for ${path} to import ${name} from. The path is relative to this file's folder.`;
    return [{ message, place, ignore }];
  }

  return [
    ...unloadableSchemas(model),
    ...[...types.values(), ...context.values()].flatMap(({ shape }) =>
      ownTypesIn(shape).flatMap((type) => check(type)),
    ),
    ...actions.flatMap(({ input, output, presenter, ignore }) =>
      [...ownTypesIn(input), ...ownTypesIn(output), presenter ?? []]
        .flat()
        .flatMap((type) => check(type, ignore)),
    ),
  ];
}
