import { test } from "node:test";
import { check } from "clipcheck";
import { profile, visible } from "./culler.mjs";

test("the culler keeps all that is visible, and culls what is outside a plane", async () => {
  await check(visible, profile);
});
