export { createHistory, type HistoryOptions, type UndoHistory } from "./history.js";
