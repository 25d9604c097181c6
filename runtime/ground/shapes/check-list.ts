import { checkMember, MAX_ISSUES, refuse, type Check } from "./check.js";

export function checkList(item: Check): Check {
  return (value, walk) => {
    if (!Array.isArray(value)) return refuse(walk, "list", "must be a list");
    const copy: unknown[] = [];
    const limit = walk.issues.length + MAX_ISSUES;
    for (let index = 0; index < value.length && walk.issues.length <= limit; index++) {
      copy.push(checkMember(item, value[index], index, walk));
    }
    return copy;
  };
}
