export { answer, type AnswerOptions } from "./answer.js";
export { fetchRemote, type FetchRemoteOptions } from "./fetch-remote.js";
export { gatesFrom, gatesSnapshot, type GatesSnapshot, type SnapshotGates } from "./gates.js";
export { serveRequest, type ServeOptions } from "./serve.js";
export type { Remote } from "../../access/types.js";
export type { RemoteReply, RemoteRequest } from "../../ground/remote/exchange.js";
