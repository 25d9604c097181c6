import { described, fixedMap, mapOr, ref, text, type Schema } from "./building-blocks.js";

/** The key `access`, for "the action" or "the actions inside". */
export function access(subject: string): Schema & { description: string } {
  return described(
    `A condition that says who may perform ${subject}, such as user.role == 'admin'. It reads only what the session's providers give, and denies if a value is missing.`,
    mapOr(
      fixedMap(
        {
          when: text("The condition. Quote it if it starts with !."),
          reason: text(
            "What people without access read. With it an action is disabled, and without it hidden.",
          ),
        },
        { required: ["when"] },
      ),
      ref("text"),
    ),
  );
}
