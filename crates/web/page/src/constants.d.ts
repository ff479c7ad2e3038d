// What `build.mjs` puts into the bundle.

declare const WORKER_SOURCE: string;
declare const NEW_STRATEGY: string;
/** The first is the one that the page opens with. */
declare const EXAMPLES: { id: string; group: string; name: string; text: string }[];
/** The JSON Schema of scenario files. */
declare const SCHEMA: object;
