import type { Model } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote, type Problem } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { expiredFeatures } from "./expired-features.js";
import type { Finding } from "./finding.js";
import { flagExpressions } from "./flag-expressions.js";
import { importExtensionAdvice } from "./import-extension.js";
import { literalCaptures } from "./literal-captures.js";
import { literalKeys } from "./literal-keys.js";
import { literalFields, literalTypes } from "./literal-shapes.js";
import { literalTexts } from "./literal-texts.js";
import { misspeltRoles } from "./misspelt-roles.js";
import { opaqueOutputs } from "./opaque-outputs.js";
import { takenPaletteKey } from "./palette-key.js";
import { shortcutClashes } from "./shortcut-clashes.js";
import { slowPatterns } from "./slow-patterns.js";
import { strayCharacters } from "./stray-characters.js";
import { takenTyping } from "./takes-typing.js";
import { missingTypeFiles } from "./type-files.js";
import { undescribedTools } from "./undescribed-tools.js";
import { unportableTools } from "./unportable-tools.js";
import { unusedContext, unusedHiding, unusedProducts, unusedReasons, unusedTypes } from "./unused.js";
import { sharedContextKeys } from "./vscode-context.js";
import { invisibleIcons } from "./vscode-icons.js";
import { unfitArguments } from "./vscode-keys.js";
import { misspeltLocations } from "./vscode-locations.js";
import { ignoredByVSCode, reorderedGroups } from "./vscode-menus.js";

interface Lint {
  readonly find: (model: Model, code: string) => Finding[];
  /** `build` prints it too, so it must be quick. */
  readonly inBuild?: true;
  /** It is about a manifest that works, and never fails `--strict`. */
  readonly advice?: true;
}

/** The keys are the codes that manifests hold under `ignore`, so none may ever change. */
const LINTS: Record<string, Lint> = {
  "shortcut-clash": { find: shortcutClashes },
  "unused-type": { find: unusedTypes },
  "unused-product": { find: unusedProducts },
  "unused-context": { find: unusedContext },
  "unused-reason": { find: unusedReasons, inBuild: true },
  "unused-hiding": { find: unusedHiding, inBuild: true, advice: true },
  "misspelt-role": { find: misspeltRoles, inBuild: true },
  "expired-feature": { find: expiredFeatures },
  "undescribed-tool": { find: undescribedTools },
  "missing-type-file": { find: missingTypeFiles },
  "literal-capture": { find: literalCaptures, inBuild: true },
  "literal-type": { find: literalTypes, inBuild: true },
  "literal-field": { find: literalFields, inBuild: true },
  "literal-key": { find: literalKeys, inBuild: true },
  "literal-text": { find: literalTexts, inBuild: true },
  "stray-character": { find: strayCharacters, inBuild: true },
  "unportable-tool": { find: unportableTools, inBuild: true, advice: true },
  "opaque-output": { find: opaqueOutputs, inBuild: true, advice: true },
  "literal-flag": { find: flagExpressions, inBuild: true, advice: true },
  "slow-pattern": { find: slowPatterns, advice: true },
  "import-extension": { find: importExtensionAdvice, inBuild: true, advice: true },
  "takes-typing": { find: takenTyping, inBuild: true, advice: true },
  "palette-key": { find: takenPaletteKey, inBuild: true, advice: true },
  "vscode-ignores": { find: ignoredByVSCode, inBuild: true },
  "vscode-order": { find: reorderedGroups, inBuild: true, advice: true },
  "vscode-location": { find: misspeltLocations, advice: true },
  "vscode-arguments": { find: unfitArguments, inBuild: true, advice: true },
  "vscode-context": { find: sharedContextKeys, inBuild: true, advice: true },
  "vscode-icon": { find: invisibleIcons, inBuild: true, advice: true },
  "unknown-lint": { find: unknownLints },
};

function unknownLints({ ignores, actions, allFeatures }: Model): Finding[] {
  const codes = Object.keys(LINTS);
  return ignores
    .filter(({ code }) => !codes.includes(code))
    .map(({ code, place }) => {
      const holders = [...actions, ...allFeatures].filter(({ ignore }) => ignore.includes(code));
      return {
        message: `${quote(code)} is not the code of a lint, so it silences nothing.${suggestion(code, codes)}`,
        place,
        ignore: holders.flatMap(({ ignore }) => ignore),
      };
    });
}

/** The warnings of a model that has no errors, without those that it silences. */
export function lint(model: Model, command: "build" | "check"): Problem[] {
  return Object.entries(LINTS).flatMap(([code, { find, inBuild }]) => {
    if (command === "build" && !inBuild) return [];
    const quiet = model.ignores.filter((entry) => entry.wholeFile && entry.code === code);
    const inQuietFile = (place: Place | undefined): boolean =>
      quiet.some((entry) => entry.place.file.path === place?.file.path);
    return find(model, code).flatMap(({ ignore = [], onlyInCheck, ...finding }): Problem[] =>
      (onlyInCheck && command === "build") ||
      ignore.includes(code) ||
      inQuietFile(finding.place) ||
      inQuietFile(finding.other)
        ? []
        : [{ severity: "warning", code, ...finding }],
    );
  });
}

export const isAdvice = ({ code }: Problem): boolean => !!LINTS[code]?.advice;
