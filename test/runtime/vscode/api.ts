/** The command service as an extension sees it. `npm run test:vscode` has the real one. */
export function createApi() {
  const callbacks = new Map<string, (...args: unknown[]) => unknown>();
  const keys = new Map<string, unknown>();
  const sent: [key: string, value: unknown][] = [];
  const commands = {
    registerCommand(id: string, callback: (...args: unknown[]) => unknown) {
      if (callbacks.has(id)) throw new Error(`command '${id}' already exists`);
      callbacks.set(id, callback);
      return { dispose: () => callbacks.delete(id) };
    },
    async executeCommand(id: string, ...args: any[]): Promise<any> {
      if (id !== "setContext") {
        if (!callbacks.has(id)) throw new Error(`command '${id}' not found`);
        return callbacks.get(id)!(...args);
      }
      const [key, value] = args;
      sent.push([key, value]);
      if (value === undefined) keys.delete(key);
      else keys.set(key, JSON.parse(JSON.stringify(value)));
      return undefined;
    },
  };
  const shown: string[] = [];
  return {
    vscode: { commands, window: { showErrorMessage: async (message: string) => shown.push(message) } },
    shown,
    execute: (id: string, ...args: unknown[]) => commands.executeCommand(id, ...args),
    names: () => [...callbacks.keys()],
    keys: () => Object.fromEntries(keys),
    /** The `setContext` calls since it was last asked. */
    sent: () => sent.splice(0),
  };
}

export class Uri {
  path: string;
  constructor(path: string) {
    this.path = path;
  }
}
