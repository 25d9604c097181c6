// ts-morph brings a whole TypeScript compiler, whose loading is most of a small build. Printing structures needs little
// more than its constants, so a stand-in with those takes its place until anything else is asked for.

import { createRequire, Module } from "node:module";
import type { ts } from "ts-morph";
import { compilerConstants, versionOf } from "../installation.js";

type Compiler = typeof ts;

type EndFinder = Pick<ts.Scanner, "setText" | "scan" | "reScanTemplateToken" | "getTokenFullStart">;

/** Has the `known` members, and makes the real object for any other use. */
function standIn(known: object, real: () => object): object {
  return new Proxy(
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
  );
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

/**
 * Call it before ts-morph loads. Other users of ts-morph in the process get a compiler that works as ever. With any
 * versions but those that we were built and tested with, it does nothing.
 */
export function deferCompiler(): void {
  const require = createRequire(createRequire(import.meta.url).resolve("ts-morph"));
  const { versions, members } = compilerConstants();
  if (versions["ts-morph"] !== versionOf("ts-morph")) return;
  const { version } = require("@ts-morph/common/package.json") as { version: string };
  if (versions["@ts-morph/common"] !== version) return;
  const path = require.resolve("@ts-morph/common/dist/typescript.js");
  if (require.cache[path]) return;

  let loaded: Compiler | undefined;
  function load(): Compiler {
    if (!loaded) delete require.cache[path];
    return (loaded ??= require(path) as Compiler);
  }
  const known: Record<string, unknown> = {
    ...members,
    createScanner(...given: Parameters<Compiler["createScanner"]>) {
      delete known["createScanner"];
      return endFinder((members as Compiler).SyntaxKind, () => load().createScanner(...given));
    },
  };
  // Without a default, ts-morph would copy every member.
  const exports = (known["default"] = standIn(known, load));
  require.cache[path] = Object.assign(new Module(path), { filename: path, loaded: true, exports });
}
