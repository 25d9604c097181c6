import { formatOf } from "../../../ground/shapes/text-format.js";
import { setMember, type Members } from "../../../ground/shapes/objects.js";
import { alternatives, fieldsOf, type Shape, type Table } from "../../../ground/shapes/shape.js";
import { textField } from "../../../ground/shapes/text.js";
import { booleanOf, itemIndex, takesList } from "../../../ground/urls/query.js";
import type { Binding, Issue } from "../../../index.js";
import { withOffset } from "../field-formats.js";
import { notationAt, readInForm, spellMeanings, unclearNumber } from "../numbers.js";
import type { Surface } from "../surface.js";
import { matches } from "../tree.js";
import { isUntrusted } from "../untrusted.js";

export interface Filled {
  readonly input: Members;
  /** Why a number was left as text, in the app's language at the time of asking. */
  readonly doubts: readonly (() => Issue)[];
}

function textsOf(field: HTMLInputElement): string[] {
  if (field.matches("[type=checkbox], [type=radio]")) return field.checked ? [field.value] : [];
  const { selectedOptions } = field as { selectedOptions?: HTMLCollectionOf<HTMLOptionElement> };
  return selectedOptions ? Array.from(selectedOptions, (option) => option.value) : [field.value];
}

/** Where text is declared, a file is its name, as in a form that the browser sends. */
function readFiles(fields: readonly HTMLInputElement[], shape: Shape, types: Table<Shape>): unknown {
  const nodes = alternatives(shape, types);
  const items = nodes.flatMap((node) => (node.array ? alternatives(node.array, types) : []));
  const leaves = [...nodes, ...items].filter((node) => !node.ref && !node.union && !node.array);
  const asNames = leaves.every(({ type }) => type === "string" || type === "null");
  const files = fields
    .flatMap((field) => [...(field.files ?? [])])
    .map((file) => (asNames ? file.name : file));
  if (items.length) return files;
  // If several fields give one value, they stay a list. The input check then refuses it, and none is dropped in silence.
  return files.length > 1 ? files : files[0];
}

/** A form's fields and buttons, or the one field that stands alone. */
export function controlsOf(sender: HTMLElement): HTMLInputElement[] {
  const all: Iterable<Element> = matches(sender, "form")
    ? Reflect.get(HTMLFormElement.prototype, "elements", sender)
    : [sender];
  // The `form` attribute lets a field join a form from anywhere in the page.
  return [...all].filter((element) => !isUntrusted(element)) as HTMLInputElement[];
}

/** The fields that a form, or one field, sends. */
export function fieldsSentBy(sender: HTMLElement, submitter: HTMLElement | undefined): HTMLInputElement[] {
  return controlsOf(sender).filter(
    (element) => element === submitter || !matches(element, ":disabled, button, fieldset, [type=submit]"),
  );
}

/** The fields named `name[]` or `name[2]`, in the order of their numbers. */
function itemFields(sent: readonly HTMLInputElement[], name: string): HTMLInputElement[] {
  const indexOf = (field: HTMLInputElement): string | undefined => itemIndex(field.name ?? "", name);
  const items = sent.filter((field) => indexOf(field) !== undefined);
  return items.every(indexOf) ? items.sort((a, b) => Number(indexOf(a)) - Number(indexOf(b))) : items;
}

/** One text as its declared type. A boolean may also be `1`, `0`, `on` or `off`, as in a query. */
function readOne(text: string, shape: Shape, types: Table<Shape>): unknown {
  const nodes = alternatives(shape, types);
  const plain = textField(shape, types).read(text);
  const isWord = nodes.some(
    (node) => node.type === "string" || node.type === "unknown" || node.enum?.includes(text),
  );
  if (plain !== text || isWord || !nodes.some((node) => node.type === "boolean")) return plain;
  return booleanOf(text) ?? text;
}

/** The input that the fields hold. Each value is read by its declared type. */
export function readFields(
  sent: readonly HTMLInputElement[],
  action: Binding,
  { manifest: { types }, language }: Surface,
): Filled {
  const input: Members = {};
  const doubts: (() => Issue)[] = [];
  for (const { name, optional, shape } of fieldsOf(action.input, types)) {
    const items = takesList(shape, types) ? itemFields(sent, name) : [];
    const fields = [...sent.filter((field) => field.name === name), ...items];
    const [first] = fields;
    if (!first) continue;
    if (first.type === "file") {
      const files = readFiles(fields, shape, types);
      if (files !== undefined) setMember(input, name, files);
      continue;
    }
    const takes = (type: string): boolean => alternatives(shape, types).some((node) => node.type === type);
    const { read, isList } = textField(shape, types);
    const texts = fields.flatMap((field) => {
      if (field.type === "datetime-local" && formatOf(shape, types) === "date-time")
        return withOffset(field.value);
      // Only typed text is read in the page's language. Other values come from the markup or the browser.
      if (!/^(text|search|tel)$/.test(field.type) || field.readOnly) return textsOf(field);
      const notation = notationAt(field);
      const meanings = readInForm(field.value, shape, types, notation);
      if (meanings.length > 1) {
        const [whole, fraction] = spellMeanings(meanings, notation);
        // The suggested fraction gets a fourth digit, since three could again be read as thousands.
        const longer = fraction.replace(/,\d{3}$/, "$&0");
        doubts.push(() => ({ path: [name], message: unclearNumber(language, whole, longer) }));
      }
      return meanings.join(" or ");
    });
    const text = texts.at(-1);
    if (first.type === "checkbox" && takes("boolean") && !items.length) setMember(input, name, first.checked);
    else if (isList || items.length) setMember(input, name, read(texts.filter(Boolean)));
    else if (text || (text === "" && takes("string") && !optional))
      setMember(input, name, readOne(text, shape, types));
  }
  return { input, doubts };
}

/** What a radio would send if it were chosen, if it is one and its name is a field of the input. */
export function inputOfRadio(element: Element, action: Binding, types: Table<Shape>): Members | undefined {
  if (!matches(element, "input[type=radio][value]")) return undefined;
  const { name, value } = element as HTMLInputElement;
  const field = fieldsOf(action.input, types).find((each) => each.name === name);
  return field && { [name]: readOne(value, field.shape, types) };
}
