import { filesOf } from "./docs.js";

/** Ada owns the odd issues. While `lists.hang` is set, a list waits until it is aborted, and says so on the console. */
const BACKEND = `
const open = new Set([1, 2, 3]);
export const lists = { hang: false };

export async function userOf(request: Request) {
  const role = request.headers.get("x-role") as "viewer" | "editor" | null;
  return role ? { id: "ada", role } : undefined;
}

export const database = {
  async titles(signal: AbortSignal) {
    if (lists.hang) {
      console.log("The list waits");
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      console.log("The list was aborted");
    }
    return [...open].map((id) => "Issue " + id);
  },
  ownerOf: async (id: number) => (id % 2 ? "ada" : "grace"),
  async close(id: number) {
    open.delete(id);
    return { id, state: "closed", internalNote: "Not for the page" };
  },
};`;

/** The files of the guide to servers as written, with a backend that works. */
export const SERVER_GUIDE: Record<string, string> = {
  ...filesOf("docs/guides/server.md"),
  "backend.ts": BACKEND,
};
