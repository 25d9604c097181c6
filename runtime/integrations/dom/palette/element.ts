import { respell } from "../../../ground/keys/parse.js";
import { PALETTE_KEY } from "../../../ground/keys/usual-uses.js";
import type { AnySession } from "../../../index.js";
import { askWith, claimKeys } from "../../ui/index.js";
import { createStyles } from "../create.js";
import { createMatcher } from "../keys/matcher.js";
import { keyPlatformOf } from "../keys/platform.js";
import { targetWithoutInvokers } from "../controls/identifier.js";
import { isBehindModal } from "../overlays.js";
import { surfaceOf } from "../surface.js";
import { closest, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { createController, type Controller } from "./controller.js";
import { FORM_STYLES } from "./form-styles.js";
import type { PaletteOptions } from "./options.js";
import { created, joinPalettes } from "./peers.js";
import { ROW_STYLES } from "./row-styles.js";
import { STYLES } from "./styles.js";

/** `<action-palette>`. It works while it is in the page and has an app. */
export interface PaletteElement extends HTMLElement {
  /** The app or session whose actions it offers. */
  app: AnySession | undefined;
  /** Its keys, texts and filter, as `createPalette` takes them. */
  options: PaletteOptions | undefined;
  /** Whether it is showing at the moment. */
  readonly open: boolean;
  /** Opens it, with `query` already typed if you give one. */
  show(query?: string): void;
  /** Closes it without performing anything. */
  close(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "action-palette": PaletteElement;
  }
}

/** Hears `<button commandfor command="--show">`, also in a browser without invoker commands. */
function onShowCommand(element: Element, show: () => void, signal: AbortSignal): void {
  function onCommand({ command, source }: Event & { command?: string; source?: Element | null }): void {
    if (command === "--show" && !(source && isUntrusted(source))) show();
  }
  function onClick(event: Event): void {
    const button = closest(pathOf(event), 'button[command="--show"]');
    if (event.defaultPrevented || !button || targetWithoutInvokers(button) !== element) return;
    event.preventDefault();
    if (!isUntrusted(button)) show();
  }
  element.addEventListener("command", onCommand, { signal });
  element.getRootNode().addEventListener("click", onClick, { signal });
}

/** Wires a palette to its app and its keys, until the signal is aborted. */
function connect(element: PaletteElement, app: AnySession, signal: AbortSignal): Controller {
  const surface = surfaceOf(app);
  const { options = {} } = element;
  const controller = createController(surface, element, options);
  const { dialog } = controller;
  const isPaused = (event: Event): boolean =>
    [...(surface.roots ?? [])].some((root) => root.pausesUnderModal && isBehindModal(root.node, event));
  const keys = [options.keys ?? PALETTE_KEY].flat();
  const matcher = createMatcher(
    keys.map((shortcut) => [respell(shortcut), shortcut] as const),
    keyPlatformOf(app),
    (event) => ({
      isActive: () => dialog.open || !isPaused(event),
      run: () => event.repeat || (dialog.open ? controller.close() : controller.show()),
    }),
  );
  dialog.addEventListener("keydown", matcher.onKeyDown);
  // Keys pressed in the palette are not for the page, even while it lingers and that stays usable.
  element.addEventListener("keydown", (event) => event.stopPropagation(), { signal });
  joinPalettes(element, surface, matcher.onKeyDown, signal);
  onShowCommand(element, () => controller.show(), signal);
  const stopPrompting = askWith(surface.session, controller.prompt);
  const releaseKeys = claimKeys(app, "palette", keys);
  signal.addEventListener("abort", () => {
    releaseKeys();
    stopPrompting();
    matcher.reset();
    controller.close();
    dialog.remove();
  });
  return controller;
}

// The class is made on request, since a server has no HTMLElement to extend.
function createClass(): CustomElementConstructor {
  const applyStyles = createStyles(STYLES + ROW_STYLES + FORM_STYLES);

  return class extends HTMLElement implements PaletteElement {
    readonly #shadow = this.attachShadow({ mode: "open" });
    #app: AnySession | undefined;
    #options: PaletteOptions | undefined;
    #controller: Controller | undefined;
    #connection: AbortController | undefined;

    constructor() {
      super();
      applyStyles(this.#shadow);
      // What was set before the element was defined would hide the accessors.
      const { app, options } = this;
      for (const name of ["app", "options"]) Reflect.deleteProperty(this, name);
      this.#app = app;
      this.#options = options;
    }

    get app(): AnySession | undefined {
      return this.#app;
    }

    set app(app: AnySession | undefined) {
      if (app === this.#app) return;
      this.#app = app;
      this.connectedCallback();
    }

    get options(): PaletteOptions | undefined {
      return this.#options;
    }

    set options(options: PaletteOptions | undefined) {
      if (options === this.#options) return;
      this.#options = options;
      // A framework may set them at each render, which must not close the palette under the user.
      const dialog = this.#controller?.dialog;
      if (!dialog?.open) this.connectedCallback();
      else dialog.onclose = () => dialog.open || this.connectedCallback();
    }

    get open(): boolean {
      return this.#controller?.dialog.open ?? false;
    }

    show(query?: string): void {
      if (!this.#controller)
        throw new Error("The palette needs an app, and a place in the page, to be shown");
      this.#controller.show(query);
    }

    close(): void {
      this.#controller?.close();
    }

    connectedCallback(): void {
      this.disconnectedCallback();
      if (!this.#app || !this.isConnected) return;
      this.#connection = new AbortController();
      this.#controller = connect(this, this.#app, this.#connection.signal);
      this.#shadow.append(this.#controller.dialog);
    }

    disconnectedCallback(): void {
      if (this.#controller) this.#controller.dialog.onclose = null;
      this.#connection?.abort();
      this.#controller = undefined;
    }
  };
}

/**
 * Registers the element `<action-palette>`, for pages that write it in markup. Where there is no DOM, it does
 * nothing.
 */
export function definePalette(): void {
  if (typeof customElements === "undefined" || customElements.get("action-palette")) return;
  customElements.define("action-palette", createClass());
}

/**
 * Makes a palette for the app. Put it in the page to use it, and remove it to undo that. It is removed for you when
 * a later version of the app takes this one's root over.
 *
 * @example
 * document.body.append(createPalette(app, { keys: "Mod+Shift+P" }));
 */
export function createPalette(app: AnySession, options?: PaletteOptions): PaletteElement {
  definePalette();
  const element = document.createElement("action-palette");
  created.add(element);
  return Object.assign(element, { app, options });
}
