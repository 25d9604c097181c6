import { access } from "./access.js";
import {
  anyType,
  described,
  fixedMap,
  flag,
  mapOr,
  namedMap,
  oneOrMany,
  OR_BLANK,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";
import { keys } from "./keys.js";
import { icon, moreMembers } from "./vscode.js";

const scope = (description: string): Schema & { description: string } =>
  described(description, oneOrMany({ type: "string" }, { minItems: 1 }));

const urlMapping = mapOr(
  fixedMap(
    {
      path: described("The pattern, such as /notes/:id, or /notes/:id? if the segment is optional.", {
        type: "string",
      }),
      name: text("Lets link() ask for this mapping, and reaches the handler as route."),
      schemes: scope("Serves only these of app.schemes, and no domain unless domains is given."),
      domains: scope("Serves only these of app.domains, and no scheme unless schemes is given."),
      fragment: flag(
        "Also reads fields from the fragment, as in #token=abc. Not for an app with the base #.",
      ),
    },
    { required: ["path"] },
  ),
  { title: "a pattern such as /notes/:id, or a map with path", type: "string" },
);

const declaredError = mapOr(
  fixedMap(
    {
      message: text("What people and agents read."),
      field: text("The input field that a form shows the message beside."),
    },
    { required: ["message"] },
  ),
  anyType("a message, or a map with message and field", "string", "number", "boolean"),
);

const attribute = mapOr(
  {
    type: "object",
    minProperties: 1,
    additionalProperties: text("The input field that is reported under this name."),
  },
  ref("text"),
);

export const action: Schema = fixedMap(
  {
    id: text("Replaces the id, which is otherwise the feature's id, a dot and the action's key."),
    aliases: described("More identifiers for the action, such as ids it used to have.", ref("texts")),
    title: text("The name people see. By default, the key in words."),
    shortTitle: text("The name for tight places such as toolbars."),
    description: text("What the action does. Shown on hover, in the catalogue and to agents."),
    icon: described("The name of an icon, for the app to interpret, or one each for light and dark.", icon),
    keywords: described("More words that the palette finds the action by.", ref("texts")),
    category: text("The action's group in the palette. By default, its feature's title."),
    deprecated: described(
      "true, or what to use instead. Editors strike the binding through.",
      anyType("true, false or text", "boolean", "string"),
    ),
    hidden: flag("Leaves the action out of list() and the palette. It can still be performed."),
    input: described("What the action takes: a map of fields, or a type.", ref("shape")),
    search: text("An input field whose choices the palette lists among its first results."),
    output: described("What the handler gives back: a map of fields, or a type.", ref("shape")),
    errors: described(
      "The ways in which the action is expected to fail, by the name that the handler gives to fail().",
      namedMap(declaredError),
    ),
    presenter: described(
      "The type of the object that shows the result, as ./file.js#Export or package#Export.",
      {
        type: "string",
      },
    ),
    needs: described(
      "Context keys that must have a value. The handler gets them as non-optional.",
      ref("texts"),
    ),
    when: text("An expression over context keys that must be true. Quote it if it starts with !."),
    reason: text("What people read while when is false."),
    visible: text("A condition. While it is false, the action is hidden and cannot be performed."),
    checked: text("A condition that gives the action a check mark, or shows its button as pressed."),
    access: access("the action"),
    remote: flag(
      "Puts the handler in another process, such as a server or a worker. By default, as its feature says.",
    ),
    late: flag("Lets the handler come after createApp, through handle(). By default, as its feature says."),
    keys: described(
      "Keyboard shortcuts, such as Mod+S or the sequence G I. Mod is Command on Apple systems and Ctrl elsewhere.",
      keys,
    ),
    urls: described(
      "URL patterns that open the action. :name captures a field; other fields come from the query.",
      oneOrMany(urlMapping),
    ),
    analytics: described(
      "Reports the action to the app's analytics: true, an event id, or a map.",
      mapOr(
        fixedMap({
          id: text("The event's id. By default, the action's."),
          attributes: described(
            "The input fields to report. No other is sent. { note_id: id } reports the field id as note_id.",
            oneOrMany(attribute),
          ),
        }),
        ref("text"),
      ),
    ),
    activity: described(
      "Marks the action as safe to repeat, and publishes a link that resumes it: true, a title, or a map.",
      mapOr(
        fixedMap({
          title: text("The activity's title. {name} stands for an input field, and {{ and }} for braces."),
          subtitle: text("A second line, written like the title."),
          image: text("The address or name of a picture, written like the title."),
          keywords: described("Words to find the activity by.", ref("texts")),
        }),
        ref("text"),
      ),
    ),
    tool: described(
      "Offers the action to agents as an MCP tool.",
      mapOr(
        fixedMap({
          name: described("The tool's name. By default, the action's id with underscores.", {
            title: "1 to 64 letters, digits, _ or -",
            type: "string",
            pattern: "^[A-Za-z0-9_-]{1,64}$",
          }),
          readOnly: flag("Tells agents that the tool changes nothing."),
          idempotent: flag("Tells agents that calling the tool twice is the same as once."),
        }),
        { title: "true, false or a map", type: "boolean" },
      ),
    ),
    queue: described(
      "Actions that name the same queue run one at a time, in order.",
      mapOr(
        fixedMap(
          {
            name: text("The queue's name."),
            shared: flag("One queue for all sessions, instead of one for each."),
          },
          { required: ["name"] },
        ),
        ref("text"),
      ),
    ),
    whileRunning: described(
      "What a call does while an earlier one is running: run too (the default), be refused as busy, or abort it.",
      { enum: ["run", "skip", "restart"] },
    ),
    parameters: flag("Accepts dotted parts after the id, as in paint.fill.red."),
    destructive: flag("Needs the app's confirmation when it comes from a URL, an activity or a tool."),
    endsFeature: flag("Closes the feature's stack when the action succeeds."),
    timeline: flag("false keeps the action out of the debug timeline."),
    command: text("The id in VS Code, for a command whose id cannot be an action's."),
    vscode: moreMembers("its command"),
    ignore: described("Codes of lints to silence for this action.", ref("codes")),
  },
  OR_BLANK,
);
