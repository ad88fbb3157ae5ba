import { test } from "node:test";
import { check } from "clipcheck";
import { clip, profile } from "./clipper.mjs";

test("the clipper gives the exact answers, to within rounding", async () => {
  await check(clip, profile);
});
