/**
 * Makes the browser ask for one permission. `true` means granted and `false` denied; after anything
 * else, only the Permissions API is believed.
 */
export type PermissionPrompt = () => unknown;

async function askForMedia(constraints: MediaStreamConstraints): Promise<boolean> {
  const stream = await navigator.mediaDevices.getUserMedia(constraints);
  for (const track of stream.getTracks()) track.stop();
  return true;
}

function askForPosition(): Promise<boolean> {
  return new Promise((resolve) =>
    navigator.geolocation.getCurrentPosition(
      () => resolve(true),
      (error) => resolve(error.code !== error.PERMISSION_DENIED),
      // The time limit starts once the user has answered, and the position itself is not wanted.
      { maximumAge: Infinity, timeout: 1 },
    ),
  );
}

async function askForNotifications(): Promise<boolean | undefined> {
  const answer = await Notification.requestPermission();
  return answer === "default" ? undefined : answer === "granted";
}

/** The Permissions API cannot ask: each permission is asked for by using what it guards. */
export function builtInPrompt(name: string): PermissionPrompt | undefined {
  const has = (api: string): boolean => typeof navigator === "object" && api in navigator;
  switch (name) {
    case "camera":
      return has("mediaDevices") ? () => askForMedia({ video: true }) : undefined;
    case "microphone":
      return has("mediaDevices") ? () => askForMedia({ audio: true }) : undefined;
    case "geolocation":
      return has("geolocation") ? askForPosition : undefined;
    // Browsers grant these two as one.
    case "notifications":
    case "push":
      return typeof Notification === "function" ? askForNotifications : undefined;
    case "clipboard-read":
      return has("clipboard") ? () => navigator.clipboard.readText().then(() => true) : undefined;
    case "midi":
      return has("requestMIDIAccess") ? () => navigator.requestMIDIAccess().then(() => true) : undefined;
    case "persistent-storage":
      return has("storage") ? () => navigator.storage.persist() : undefined;
    default:
      return undefined;
  }
}
