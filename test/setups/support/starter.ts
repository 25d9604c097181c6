/** A program that performs the action which `init` writes, given how to import its handlers. */
export const greeter = (handlers: string) =>
  `import { greet } from "${handlers}";\n\nvoid greet("Ada").then(console.log);\n`;

export const GREETING = "Hello, Ada!\n";
