import { isMembers, setMember, type Members } from "../shapes/objects.js";
import { ownFields, type Field, type Shape, type ShapeNode } from "../shapes/shape.js";
import { checkMember, refuse, type Check, type Walk } from "./walk.js";

/**
 * Gives a function that makes empty plain objects. V8 keeps one table of layouts for each constructor, and searches it
 * whenever a key is added. Copies made with `{}` would all share one, which is slow for an app with many shapes.
 */
function plainObjectMaker(): () => Members {
  function Input(): void {}
  Input.prototype = Object.prototype;
  return () => new (Input as unknown as new () => Members)();
}

/** Whether there is anything to do when the field is left out. */
const mattersIfAbsent = ({ name, optional, shape }: Field): boolean =>
  !optional || "default" in shape || name in Object.prototype;

function fillIn(copy: Members, { name, optional, shape }: Field, check: Check, walk: Walk): void {
  if (!optional) refuse(walk, "required", "is required", { path: [name] });
  else if ("default" in shape) setMember(copy, name, check(undefined, walk));
  // An absent field called `toString` must read as undefined.
  else if (name in Object.prototype) Object.setPrototypeOf(copy, null);
}

/** Checks the node's fields. `others` checks the members of a record; without it, any other member is refused. */
export function checkObject(node: ShapeNode, compile: (shape: Shape) => Check, others?: Check): Check {
  const fields = ownFields(node);
  const names = fields.map((field) => field.name);
  const checks = fields.map((field) => compile(field.shape));
  const places = new Map(names.map((name, place) => [name, place]));
  const lastThatMatters = fields.map(mattersIfAbsent).lastIndexOf(true);
  const createCopy = plainObjectMaker();
  return (value, walk) => {
    if (!isMembers(value)) return refuse(walk, "object", "must be an object");
    const copy = createCopy();
    // Callers mostly give fields in the declared order. Those that come so need no search, and are known not to be missing.
    let inOrder = 0;
    for (const key in value) {
      // V8 reads `value[key]` without a search only in a `for…in`, and only with this spelling of the test.
      const member = Object.prototype.hasOwnProperty.call(value, key) ? value[key] : undefined;
      if (member === undefined) continue;
      const place = names[inOrder] === key ? inOrder++ : places.get(key);
      const check = place === undefined ? others : checks[place];
      if (check) setMember(copy, key, checkMember(check, member, key, walk));
      else refuse(walk, "unknownField", "is not a known field", { path: [key] });
    }
    for (let place = inOrder; place <= lastThatMatters; place++) {
      const field = fields[place] as Field;
      if (!Object.hasOwn(copy, field.name)) fillIn(copy, field, checks[place] as Check, walk);
    }
    return copy;
  };
}
