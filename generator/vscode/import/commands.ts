import { isDottedName } from "../../../runtime/ground/grammar/identifier.js";
import { isMembers } from "../../../runtime/ground/shapes/objects.js";
import { quote } from "../../diagnostics/problem.js";
import type { Entry } from "../contributed.js";
import type { Members } from "../json-file.js";
import { createNames } from "./names.js";
import { isName, shownText, entryReader, type Reading } from "./entry-reader.js";

export interface Command {
  /** VS Code's id. */
  readonly command: string;
  /** The action's id. It differs from the command's only if that is not a valid id for an action. */
  readonly id: string;
  readonly title: string;
  /** The action's keys in the manifest, apart from those that give its name. */
  readonly keys: Members;
}

const hasTitle = ({ members: { title } }: Entry): boolean =>
  isName(isMembers(title) ? title["value"] : title);

/** Of two declarations, VS Code takes the later. */
function entriesByCommand({ source, lose }: Reading): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const entry of source.commands.entries) {
    const { command } = entry.members;
    if (!isName(command)) {
      lose(entry, undefined, 'VS Code refuses a command without a "command", so it is left out.');
      continue;
    }
    const earlier = entries.get(command);
    const [kept, lost] =
      earlier && hasTitle(earlier) && !hasTitle(entry) ? [earlier, entry] : [entry, earlier];
    if (lost)
      lose(
        lost,
        "command",
        `${quote(command)} is declared again. VS Code does not use this declaration, so it is left out.`,
      );
    entries.set(command, kept);
  }
  return entries;
}

/** By VS Code's id. */
export function readCommands(reading: Reading): Map<string, Command> {
  const entries = entriesByCommand(reading);
  const claim = createNames((id) => id, [...entries.keys()]);
  const commands = [...entries].map(([command, entry]): Command => {
    const { take, text, icon, condition, rest } = entryReader(entry, "a command", reading);
    take("command");
    const title = hasTitle(entry) ? text("title") : void take("title");
    if (title === undefined) {
      const message =
        "VS Code refuses a command without a title. In the manifest it has one, but is hidden from the palette.";
      reading.lose(entry, undefined, message);
    }
    const parts = command.split(".").map((part) => part.match(/[^\s()]+/g)?.join("-") ?? "");
    const id = isDottedName(command) ? command : claim(parts.filter(Boolean).join(".") || "command");
    const keys = {
      title: shownText(title, reading),
      shortTitle: shownText(text("shortTitle"), reading),
      category: shownText(text("category"), reading),
      icon: icon(),
      hidden: title === undefined || undefined,
      when: condition("enablement"),
      vscode: rest(),
    };
    return { command, id, title: title ?? "", keys };
  });
  return new Map(commands.map((command) => [command.command, command]));
}
