// `scripts/build.js` has ajv compile the schema into the module that this file describes.

import type { ErrorObject } from "ajv";

export declare const validate: { (manifest: unknown): boolean; errors?: ErrorObject[] | null };
