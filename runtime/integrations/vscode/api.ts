export interface Disposable {
  dispose(): unknown;
}

/** The part of the `vscode` module that is used. */
export interface VSCodeApi {
  readonly commands: {
    registerCommand(command: string, callback: (...args: unknown[]) => unknown): Disposable;
    executeCommand(command: string, ...args: unknown[]): unknown;
  };
  readonly window?: { showErrorMessage(message: string): unknown };
}
