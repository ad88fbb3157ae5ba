// What clipcheck-browser calls. Each function returns lines of the line protocol.
import { Renderer } from "./renderer.js";

/** @type {Renderer} */
let renderer;

/**
 * @param {string} api
 * @param {string} device
 * @param {string} browser
 * @param {boolean} batched
 */
export async function start(api, device, browser, batched) {
  renderer = await Renderer.open(api, device);
  return `${JSON.stringify(renderer.profile(browser, batched))}\n`;
}

/** @param {string} lines */
export async function answer(lines) {
  const taken = [];
  let text = "";
  for (const line of lines.split("\n").filter((each) => each.trim())) {
    const input = JSON.parse(line);
    if (renderer.takes(input)) taken.push(input);
    else text += `${JSON.stringify({ id: input.id, skip: true })}\n`;
  }
  // Base64 needs no escapes, and looking for them would cost as much as making it.
  for (const { id, stride, fragments } of await renderer.draw(taken))
    text += `{"id":${JSON.stringify(id ?? null)},"stride":${stride},"fragments":"${fragments}"}\n`;
  return text;
}
