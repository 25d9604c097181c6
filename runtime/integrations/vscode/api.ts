/** Something that VS Code has registered, and that can be taken away again. */
export interface Disposable {
  /** Takes the registration away. */
  dispose(): unknown;
}

/** The part of the `vscode` module that is used. */
export interface VSCodeApi {
  /** VS Code's registry of commands. */
  readonly commands: {
    /** Used to make a command of each action. */
    registerCommand(command: string, callback: (...args: unknown[]) => unknown): Disposable;
    /** Used to set context keys, through `setContext`. */
    executeCommand(command: string, ...args: unknown[]): unknown;
  };
  /** VS Code's user interface. */
  readonly window?: {
    /** Used to tell the user why a command did not succeed. */
    showErrorMessage(message: string): unknown;
  };
}
