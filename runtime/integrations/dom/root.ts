import { shielded } from "../../ground/callbacks.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Binding } from "../../index.js";
import type { Surface } from "./surface.js";
import { isNode } from "./tree.js";

export type Root = Document | Element | ShadowRoot;

/** One call of `bindRoot`. */
export interface BoundRoot {
  readonly node: Root;
  readonly surface: Surface;
  /** Absent when shortcuts are off. */
  readonly keyPlatform: KeyPlatform | undefined;
  readonly pausesUnderModal: boolean;
  readonly allows: (action: Binding) => boolean;
  /** Aborted on unbinding. */
  readonly signal: AbortSignal;
}

/** Kept on the node, so that the roots of different apps can nest. */
export const BOUND: unique symbol = Symbol.for("actions-gen.root");

export type Marked = Node & { [BOUND]?: BoundRoot };

/** The nearest root around an element has the say over it. */
export function owns(root: BoundRoot, path: readonly Marked[]): boolean {
  return path.find((node) => node[BOUND])?.[BOUND] === root;
}

export function requireRoot(user: string, node: unknown): void {
  if (isNode(node)) return;
  throw new TypeError(`${user} needs a document, an element or a shadow root, and was given ${String(node)}`);
}

/** The test that an `allow` option stands for. */
export function allowing(
  allow: readonly string[] | ((action: Binding) => boolean) | undefined,
  { report }: Surface,
): (action: Binding) => boolean {
  return (action) =>
    typeof allow === "function"
      ? !!shielded(() => allow(action), report)
      : (allow?.some((id) => id === action.id) ?? true);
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
