// ts-morph brings a whole TypeScript compiler and its libraries, whose loading is most of a small build. Printing
// structures needs little more than the compiler's constants, so the rest is put off until something asks for it.

import { readFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { compileFunction, runInThisContext } from "node:vm";
import type { ts } from "ts-morph";
import { compilerConstants, versionOf } from "../installation.js";

type Compiler = typeof ts;

type EndFinder = Pick<ts.Scanner, "setText" | "scan" | "reScanTemplateToken" | "getTokenFullStart">;

/** Has the `known` members, and loads the real module for any other use. */
function standIn(known: Record<string, unknown>, real: () => object): object {
  // Without a default, ts-morph would copy every member.
  return (known["default"] = new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(Object.hasOwn(known, key) ? known : real(), key) as unknown,
      has: (_, key) => Object.hasOwn(known, key) || key in real(),
      ownKeys: () => Reflect.ownKeys(real()),
      getOwnPropertyDescriptor(_, key) {
        const found = Reflect.getOwnPropertyDescriptor(real(), key);
        return found && { ...found, configurable: true };
      },
    },
  ));
}

/**
 * For the scanner that ts-morph makes as it loads, which only finds the end of a list item's last token. Unless a
 * comment may follow that token, the whole text can stand for it.
 */
function endFinder(
  { Identifier, EndOfFileToken }: Compiler["SyntaxKind"],
  make: () => ts.Scanner,
): EndFinder {
  let real: ts.Scanner | undefined;
  let end = 0;
  let scanned = false;
  return {
    setText(text = "") {
      const trimmed = text.trimEnd();
      const lastLine = trimmed.slice(trimmed.lastIndexOf("\n") + 1);
      if (lastLine.includes("//") || lastLine.endsWith("*/")) real ??= make();
      real?.setText(text);
      end = trimmed.length;
      scanned = !trimmed;
    },
    scan() {
      const token = real?.scan() ?? (scanned ? EndOfFileToken : Identifier);
      scanned = true;
      return token;
    },
    reScanTemplateToken: (isTagged) => (real as ts.Scanner).reScanTemplateToken(isTagged),
    getTokenFullStart: () => real?.getTokenFullStart() ?? end,
  };
}

function compilerStandIn(constants: object, load: () => Compiler): object {
  const known: Record<string, unknown> = {
    ...constants,
    createScanner(...given: Parameters<Compiler["createScanner"]>) {
      delete known["createScanner"];
      return endFinder((constants as Compiler).SyntaxKind, () => load().createScanner(...given));
    },
  };
  return standIn(known, load);
}

const LIBRARIES = { start: "const libFiles = ", end: "function getLibFiles() {" };

/** Runs `@ts-morph/common`, but parses its 3 MB of `lib.d.ts` texts only if they are read. */
function runCommon(path: string, require: (name: string) => unknown): object | undefined {
  const bytes = readFileSync(path);
  const [start, end] = [bytes.indexOf(LIBRARIES.start), bytes.lastIndexOf(LIBRARIES.end)];
  if (start < 0 || end < start) return undefined;
  const readLibraries = (): unknown =>
    runInThisContext(bytes.toString("utf8", start + LIBRARIES.start.length, end));
  const source = [
    bytes.toString("utf8", 0, start),
    `let libFiles; ${LIBRARIES.end} libFiles ??= readLibraries();`,
    bytes.toString("utf8", end + LIBRARIES.end.length),
  ].join("");
  const exports = {};
  compileFunction(source, ["exports", "require", "readLibraries"], { filename: path })(
    exports,
    require,
    readLibraries,
  );
  return exports;
}

function loadCommon(): void {
  const { versions, members } = compilerConstants();
  if (versions["ts-morph"] !== versionOf("ts-morph")) return;
  const path = createRequire(createRequire(import.meta.url).resolve("ts-morph")).resolve("@ts-morph/common");
  const require = createRequire(path);
  const { version } = require("@ts-morph/common/package.json") as { version: string };
  if (versions["@ts-morph/common"] !== version || require.cache[path]) return;
  const exports = runCommon(path, (name) => {
    if (name === "./typescript") return compilerStandIn(members, () => require(name) as Compiler);
    return name === "minimatch" || name === "tinyglobby"
      ? standIn({}, () => require(name) as object)
      : require(name);
  });
  if (exports)
    require.cache[path] = Object.assign(new Module(path), { filename: path, loaded: true, exports });
}

/**
 * Call it before ts-morph loads. Other users of ts-morph in the process get one that works as ever. With any versions
 * but those that we were built and tested with, it does nothing.
 */
export function deferCompiler(): void {
  try {
    loadCommon();
  } catch {
    // A host with a module loader of its own, such as a test runner, loads ts-morph whole.
  }
}
