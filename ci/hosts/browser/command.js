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
  // The line is built by hand. Base64 needs no escapes, and JSON.stringify would take as long to
  // look for them as it took to encode the data.
  for (const { id, stride, fragments } of await renderer.draw(taken))
    text += `{"id":${JSON.stringify(id ?? null)},"stride":${stride},"fragments":"${fragments}"}\n`;
  return text;
}
