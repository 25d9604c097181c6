import { quietly } from "../../ground/callbacks.js";
import type { RemoteReply, RemoteRequest } from "../../ground/remote/exchange.js";
import type { AnySession } from "../../index.js";
import { answerChecked, failed, faultOfRequest } from "./answer.js";

/** The options of `serveRequest`, which widen or narrow the requests that it takes. */
export interface ServeOptions {
  /** The largest body that is read, in bytes. The default is 1 MiB. */
  readonly maxBytes?: number;
  /** Other origins whose pages may call, such as `https://app.example`. Answering their CORS preflight is up to you. */
  readonly origins?: readonly string[];
}

const HEADERS = { "content-type": "application/json", "cache-control": "no-store" };

const decoder = new TextDecoder("utf-8", { fatal: true });

const respond = (reply: RemoteReply, status = 200, more?: object): Response =>
  new Response(JSON.stringify(reply), { status, headers: more ? { ...HEADERS, ...more } : HEADERS });

/** Only a browser sends a user's cookies unasked, and a browser tells the truth in these headers. */
function isFromElsewhere({ headers, url }: Request, origins: readonly string[]): boolean {
  const [origin, site] = [headers.get("origin"), headers.get("sec-fetch-site")];
  // Behind a proxy the request's own URL is not the public one, so the browser's word comes first.
  if (site === "same-origin") return false;
  if (origin === null) return site !== null && site !== "none";
  return !origins.includes(origin) && origin !== new URL(url).origin;
}

/** Gives nothing as soon as the body is known to be too large, whatever its header said. */
async function readBody({ headers, body }: Request, maxBytes: number): Promise<Uint8Array | undefined> {
  if (Number(headers.get("content-length")) > maxBytes) return undefined;
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    // The rest is left unread rather than cancelled, which would close the connection before the caller has its 413.
    if (size > maxBytes) return undefined;
    chunks.push(chunk.value);
  }
  return chunks.length === 1 ? chunks[0] : new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/**
 * Answers an HTTP request from `fetchRemote` with the session of the user who sent it. It takes only a POST of JSON
 * from the server's own origin, and refuses anything else with a 4xx. Every outcome of an action has the status
 * 200.
 *
 * @example
 * export const POST = async (request: Request) => serveRequest(await sessionOf(request), request);
 */
export async function serveRequest(
  session: AnySession,
  request: Request,
  options: ServeOptions = {},
): Promise<Response> {
  const { maxBytes = 2 ** 20, origins = [] } = options;
  if (request.method !== "POST") return respond(failed("A request must be a POST"), 405, { allow: "POST" });
  if (isFromElsewhere(request, origins)) return respond(failed("The request comes from another origin"), 403);
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? ""))
    return respond(failed("A request must have the content type application/json"), 415);
  if (request.bodyUsed)
    throw new TypeError("The request's body has been read: call serveRequest before any body parser");

  const bytes = await readBody(request, maxBytes).catch(() => new Uint8Array());
  if (!bytes) return respond(failed(`The request is larger than ${maxBytes} bytes`), 413);
  const body = quietly((): unknown => JSON.parse(decoder.decode(bytes)));
  const fault = body === undefined ? "The request is not JSON" : faultOfRequest(body);
  if (fault) return respond(failed(fault), 400);
  return respond(await answerChecked(session, body as RemoteRequest, request.signal));
}
