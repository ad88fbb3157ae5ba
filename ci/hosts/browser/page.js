// The controls of the page.
import { fitted, read_cases } from "./fit.js";
import { apis, Renderer } from "./renderer.js";

// The steps are short, so that a slow phone still responds to a touch.
const cases_a_step = 64;

const element = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));
const controls = /** @type {HTMLFieldSetElement} */ (element("controls"));
const chooser = /** @type {HTMLInputElement} */ (element("file"));
const alone = /** @type {HTMLInputElement} */ (element("alone"));
const progress = /** @type {HTMLProgressElement} */ (element("progress"));
const save = /** @type {HTMLAnchorElement} */ (element("save"));

/** @param {string} text */
function say(text, failed = false) {
  element("status").textContent = text;
  element("status").classList.toggle("failed", failed);
}

/** Lets the browser paint. A timer would crawl once the tab is hidden. */
function pause() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => (port1.onmessage = resume)).then(() => port1.close());
}

async function chosen_cases() {
  const file = chooser.files?.[0];
  return file
    ? read_cases(await file.text(), file.name)
    : read_cases(element("cases").textContent ?? "", "the page");
}

/**
 * Adapts the cases to the device, and tells the user what was changed or left out.
 * @param {import("./sheet.js").Case[]} given
 * @param {Renderer} renderer
 */
function cases_for(given, renderer) {
  const counts = new Map();
  const note = (/** @type {string} */ change) => counts.set(change, (counts.get(change) ?? 0) + 1);
  const cases = given
    .map((input) => fitted(input, renderer, note))
    .filter((input) => renderer.takes(input) || !note("left out"));
  for (const [change, count] of counts)
    element("notes").appendChild(document.createElement("li")).textContent = `${count} ${change}`;
  return cases;
}

/**
 * Adds a line to `parts` for each case, and keeps them if the device fails.
 * @param {Renderer} renderer
 * @param {import("./sheet.js").Case[]} cases
 * @param {Blob[]} parts
 */
async function draw_all(renderer, cases, parts) {
  const step = alone.checked ? 1 : cases_a_step;
  progress.max = cases.length;
  for (let first = 0; first < cases.length; first += step) {
    const batch = cases.slice(first, first + step);
    const answers = await renderer.draw(batch).catch((error) => {
      const culprit =
        step === 1 ? JSON.stringify(batch[0]) : "Draw one case at a time to find the culprit.";
      throw new Error(`${error.message}, after ${first} of ${cases.length} cases. ${culprit}`);
    });
    parts.push(
      new Blob(answers.map((drawn, i) => `${JSON.stringify({ ...batch[i], ...drawn })}\n`)),
    );
    progress.value = first + batch.length;
    await pause();
  }
}

/** @param {string} name @param {Blob[]} parts */
function offer(name, parts) {
  URL.revokeObjectURL(save.href);
  save.href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  save.download = name;
  element("command").textContent = `clipcheck verify --answers ${name}`;
  element("result").hidden = false;
}

/** @param {string} api */
async function run(api) {
  controls.disabled = element("result").hidden = true;
  progress.value = 0;
  for (const id of ["device", "notes"]) element(id).replaceChildren();
  say(`Drawing with ${apis[api].name}…`);
  const parts = [];
  let renderer;
  let ending = "";
  try {
    const given = await chosen_cases();
    renderer = await Renderer.open(api);
    const profile = renderer.profile(navigator.userAgent, !alone.checked);
    element("device").textContent = profile.device;
    const cases = cases_for(given, renderer);
    parts.push(new Blob([`${JSON.stringify({ ...profile, cases: cases.length })}\n`]));
    await draw_all(renderer, cases, parts);
    say(`Drew ${cases.length} of ${given.length} cases with ${apis[api].name}.`);
  } catch (error) {
    say(`Stopped: ${/** @type {Error} */ (error).message}`, true);
    ending = "-unfinished";
  }
  renderer?.driver.close();
  if (parts.length > 1) offer(`answers-${api}${ending}.jsonl`, parts);
  controls.disabled = false;
}

for (const api of Object.keys(apis)) element(api).onclick = () => run(api);
chooser.onchange = () => (alone.checked = true);
say("Choose an API.");
