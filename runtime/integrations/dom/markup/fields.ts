import { setMember, type Members } from "../../../ground/shapes/objects.js";
import { alternatives, fieldsOf, type Shape, type Table } from "../../../ground/shapes/shape.js";
import { textField } from "../../../ground/shapes/text.js";
import type { Binding } from "../../../index.js";
import { matches } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

function textsOf(field: HTMLInputElement): string[] {
  if (field.matches("[type=checkbox], [type=radio]")) return field.checked ? [field.value] : [];
  const { selectedOptions } = field as { selectedOptions?: HTMLCollectionOf<HTMLOptionElement> };
  return selectedOptions ? Array.from(selectedOptions, (option) => option.value) : [field.value];
}

/** The input that a form, or one field, holds. Each value is read by its declared type. */
export function readFields(
  sender: HTMLElement,
  submitter: HTMLElement | undefined,
  action: Binding,
  types: Table<Shape>,
): Members {
  const all: Iterable<Element> = matches(sender, "form")
    ? Reflect.get(HTMLFormElement.prototype, "elements", sender)
    : [sender];
  // The `form` attribute lets a field join a form from anywhere in the page.
  const sent = [...all].filter(
    (element) =>
      (element === submitter || !matches(element, ":disabled, button, fieldset, [type=submit]")) &&
      !isUntrusted(element),
  ) as HTMLInputElement[];
  const input: Members = {};
  for (const { name, optional, shape } of fieldsOf(action.input, types)) {
    const fields = sent.filter((field) => field.name === name);
    const [first] = fields;
    if (!first) continue;
    const takes = (type: string): boolean => alternatives(shape, types).some((node) => node.type === type);
    const { read, isList } = textField(shape, types);
    const texts = fields.flatMap(textsOf);
    const text = texts.at(-1);
    if (first.type === "checkbox" && takes("boolean")) setMember(input, name, first.checked);
    else if (isList) setMember(input, name, read(texts.filter(Boolean)));
    else if (text || (text === "" && takes("string") && !optional)) setMember(input, name, read(text));
  }
  return input;
}
