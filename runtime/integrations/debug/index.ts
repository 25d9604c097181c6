export { attachDebug } from "./attach.js";
export { formatReport } from "./text.js";
export type {
  Debug,
  DebugChange,
  DebugFilter,
  DebugOptions,
  DebugReport,
  FeatureReport,
  TimelineEntry,
} from "./types.js";
