// clipcheck's library for JavaScript. index.d.mts describes each of these functions.
export { isMain, serve } from "./serve.mjs";
export { check, verify } from "./verify.mjs";
