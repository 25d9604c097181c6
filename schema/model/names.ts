/** The types that every `index.ts` exports, and that a manifest therefore cannot declare. */
export const CONTRACT_TYPE_NAMES: readonly string[] = ["App", "Handlers", "ActionId", "FeatureId", "Context"];

/** Words that cannot name a variable or a type, or that the compiler misreads where one is used. */
const RESERVED = new Set(
  `abstract any arguments as asserts async await bigint boolean break case catch class const continue debugger declare
  default delete do else enum eval export exports extends false finally for from function globalThis if implements import
  in infer instanceof interface intrinsic is keyof let module namespace never new null number object of package private
  protected public readonly require return satisfies static string super switch symbol this throw true try type typeof
  undefined unique unknown using var void while with yield Object Promise`.split(/\s+/),
);

/** Globals that linters do not let a module shadow, and that a feature's name could. */
const GLOBALS = new Set(
  `constructor decodeURI decodeURIComponent encodeURI encodeURIComponent escape hasOwnProperty isFinite isNaN isPrototypeOf
  parseFloat parseInt propertyIsEnumerable toLocaleString toString unescape valueOf`.split(/\s+/),
);

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function capitalise(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A key cannot start with `_`, so the prefix clashes with nothing. Windows reserves the device names. */
export function moduleNameOf(featureKey: string): string {
  return /^(index|con|prn|aux|nul|com\d|lpt\d)$/i.test(featureKey) ? `_${featureKey}` : featureKey;
}

/** Hands out a module's local names. These are private to it, so a clash just gets a suffix. */
export function createNamer(taken: readonly string[]): (wanted: string) => string {
  const used = new Set(taken);
  return (wanted) => {
    let name = wanted;
    for (let attempt = 1; used.has(name) || RESERVED.has(name) || GLOBALS.has(name); attempt++) {
      name = attempt === 1 ? `${wanted}$` : `${wanted}$${attempt}`;
    }
    used.add(name);
    return name;
  };
}

/** The same order in every locale. */
export function byCodeUnits(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
