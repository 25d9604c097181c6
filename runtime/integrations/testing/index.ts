export { createTestApp } from "./test-app.js";
export type { RecordedCall, TestApp, TestAppOptions, TestPermissions } from "./types.js";
