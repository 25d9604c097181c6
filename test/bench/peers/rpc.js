// Some of these are ES modules only, which can be imported only from beside the folder that they are installed in.

export { ORPCError, os } from "@orpc/server";
export { RPCHandler } from "@orpc/server/fetch";
export { initTRPC, TRPCError } from "@trpc/server";
export { fetchRequestHandler } from "@trpc/server/adapters/fetch";
export { z } from "zod";
