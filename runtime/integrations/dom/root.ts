import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Binding } from "../../index.js";
import type { Surface } from "./surface.js";
import { pathOf } from "./tree.js";

/** The part of a page that is bound: the whole document, one element, or a shadow root. */
export type Root = Document | Element | ShadowRoot;

/** One call of `bindRoot`, or of a function that binds one part. */
export interface BoundRoot {
  /** The name of the function that was called. */
  readonly binder: string;
  readonly node: Root;
  readonly surface: Surface;
  readonly pausesUnderModal: boolean;
  readonly allows: (action: Binding) => boolean;
  /** Aborted on unbinding. */
  readonly signal: AbortSignal;
  readonly unbind: () => void;
  /** Whose shortcuts it runs, if it binds keys. */
  keyPlatform?: KeyPlatform;
  /** Lets a control take a click or a key, if it binds controls. */
  offerToControls?: (event: MouseEvent | KeyboardEvent) => void;
}

/** A node holds each of its bindings under a registered symbol, so that other copies of the package see them. */
export const MARKS: Readonly<Record<"controls" | "keys" | "links" | "menus", symbol>> = {
  controls: Symbol.for("actions-gen.root"),
  keys: Symbol.for("actions-gen.keys"),
  links: Symbol.for("actions-gen.links"),
  menus: Symbol.for("actions-gen.menus"),
};

export type PartName = keyof typeof MARKS;

export function boundAt(node: Node, part: PartName): BoundRoot | undefined {
  return Reflect.get(node, MARKS[part]) as BoundRoot | undefined;
}

/** The first root that binds a part, on a path from an element outwards. It alone answers for that element. */
export function nearestRoot(path: readonly Node[], part: PartName): BoundRoot | undefined {
  const node = path.find((each) => boundAt(each, part));
  return node && boundAt(node, part);
}

/** A control keeps a click or a key that a link or a shortcut could also take, whichever was bound first. */
export function letControlsGoFirst(event: MouseEvent | KeyboardEvent): void {
  // An event that cannot be cancelled would not show that it was taken, and the control would act twice.
  if (event.cancelable) nearestRoot(pathOf(event), "controls")?.offerToControls?.(event);
}

export function listen<Type extends keyof DocumentEventMap>(
  { signal }: Pick<BoundRoot, "signal">,
  target: EventTarget,
  type: Type,
  listener: (event: DocumentEventMap[Type]) => void,
  capture = false,
): void {
  target.addEventListener(type, listener as EventListener, { signal, capture });
}

export function onUnbind(root: Pick<BoundRoot, "signal">, undo: () => void): void {
  root.signal.addEventListener("abort", undo);
}
