import { runInNewContext } from "node:vm";

type Module = Record<string, (...args: any[]) => unknown>;

/**
 * Runs an Android bundle with none of Node's globals, so that it has only React Native's own polyfills.
 * This stands for the native side alone, where a method with no answer here does nothing.
 */
export function launch(bundle: string, { apiLevel, launchUrl }: { apiLevel: number; launchUrl: string }) {
  const screen = { width: 400, height: 800, scale: 1, fontScale: 1 };
  const modules: Record<string, Module> = {
    PlatformConstants: { getConstants: () => ({ Version: apiLevel }) },
    DeviceInfo: { getConstants: () => ({ Dimensions: { window: screen, screen } }) },
    IntentAndroid: { getInitialURL: async () => launchUrl },
    NativeMicrotasksCxx: { queueMicrotask },
  };
  const nativeModule = (name: string) =>
    new Proxy(modules[name] ?? {}, {
      get: (module, method: string) => module[method] ?? (() => (method === "getConstants" ? {} : undefined)),
    });

  const logs: string[] = [];
  const callable: Record<string, () => Module> = {};
  runInNewContext(bundle, {
    HermesInternal: { hasPromise: () => true },
    RN$Bridgeless: true,
    RN$registerCallableModule: (name: string, load: () => Module) => (callable[name] = load),
    nativeModuleProxy: new Proxy({}, { get: (_, name: string) => nativeModule(name) }),
    nativeLoggingHook: (line: string) => logs.push(line),
    setTimeout,
    clearTimeout,
  });
  return { logs, openUrl: (url: string) => void callable.RCTDeviceEventEmitter().emit("url", { url }) };
}
