// As much of the Standard Schema and Standard JSON Schema interfaces as is read here.

/** A JSON Schema, as a plain object. */
export type JsonSchema = Record<string, unknown>;

/** Whether a JSON Schema describes what a schema takes or what it gives. */
export type Side = "input" | "output";

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

export interface StandardSchema {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
  };
}

/** What a schema that can describe itself has beside `validate`. Each function throws on what JSON cannot hold. */
export interface JsonSchemaConverter {
  /** Writes the JSON Schema of what the schema takes, or of what it gives. */
  readonly jsonSchema: Readonly<
    Record<
      Side,
      (options: {
        /** The dialect to write, such as `draft-2020-12`. */
        readonly target: string;
      }) => JsonSchema
    >
  >;
}

/** An issue with its path as plain keys. */
export interface SchemaIssue {
  /** Field names and list indexes, from the top of the value. */
  readonly path: readonly (string | number)[];
  /** What is wrong, in the words of the schema's library. */
  readonly message: string;
}

/** What a schema uses of the state of an input check. */
export interface SchemaWalk {
  /** What has been found wrong so far. A check adds to it. */
  readonly issues: SchemaIssue[];
  /** Leaves what the app's schemas would check as it is, since a schema may transform and must not be applied twice. */
  readonly skipsSchemas?: boolean | undefined;
  /** Set while one of the app's schemas runs. What that throws is the app's fault, and not the input's. */
  isInSchema?: boolean;
}

/** The type that a Standard Schema takes or gives. */
type TypeOn<Schema, On extends Side> = Schema extends {
  readonly "~standard": { readonly types?: infer Types };
}
  ? NonNullable<Types> extends Readonly<Record<On, infer Type>>
    ? Type
    : unknown
  : unknown;

/** What a Standard Schema takes. */
export type SchemaInput<Schema> = TypeOn<Schema, "input">;

/** What a Standard Schema gives, with its defaults and transforms applied. */
export type SchemaOutput<Schema> = TypeOn<Schema, "output">;
