// Presents WebGL2 or WebGPU as a clipper, with a profile and answers.
import {
  answers_in,
  lay_out,
  most_tiles,
  most_values,
  roles_of,
  side,
  values_of,
  viewport_of,
} from "./sheet.js";
import { WebGl2 } from "./webgl2.js";
import { WebGpu } from "./webgpu.js";

/** @typedef {import("./sheet.js").Case} Case */

/** @type {Record<string, {name: string, driver: typeof WebGl2 | typeof WebGpu}>} */
export const apis = {
  webgl2: { name: "WebGL2", driver: WebGl2 },
  webgpu: { name: "WebGPU", driver: WebGpu },
};

export class Renderer {
  /**
   * A page cannot list devices, but each preference may give it another.
   * @param {string} api
   * @param {string} wanted a part of the device's name
   */
  static async open(api, wanted = "") {
    const seen = new Set();
    for (const preference of /** @type {const} */ ([undefined, "high-performance", "low-power"])) {
      const driver = await apis[api].driver.open(preference);
      if (driver.hardware.toLowerCase().includes(wanted.toLowerCase()))
        return new Renderer(apis[api].name, driver);
      seen.add(driver.hardware);
      driver.close();
    }
    throw new Error(`no device has "${wanted}" in its name; there is ${[...seen].join("; ")}`);
  }

  /**
   * @param {string} api
   * @param {WebGl2 | WebGpu} driver
   */
  constructor(api, driver) {
    this.api = api;
    this.driver = driver;
  }

  /**
   * @param {string} browser its name and version
   * @param {boolean} batched
   */
  profile(browser, batched) {
    const { hardware, missing, takes } = this.driver;
    const software = ["SwiftShader", "llvmpipe"].find((name) =>
      hardware.toLowerCase().includes(name.toLowerCase()),
    );
    const left_out = missing.length > 0 ? `; left out: ${missing.join(", ")}` : "";
    return {
      protocol: 1,
      name: software ? `${this.api} on ${software}` : this.api,
      device: `${hardware}; ${browser}${left_out}`,
      scalar: "f32",
      primitives: ["point", "line", "triangle"],
      output: "image",
      image: [side, side],
      batched,
      ...takes,
    };
  }

  /** @param {Case} input */
  largest_size({ primitive }) {
    return primitive === "point" ? this.driver.takes.point_size : this.driver.takes.line_width;
  }

  /** Whether it can draw a case as it stands. --profile can ask for any case. @param {Case} input */
  takes(input) {
    const { takes } = this.driver;
    const [roles, values] = [roles_of(input), values_of(input)];
    const distances = roles.slice(values.length);
    const { x, y, width, height, flipped } = viewport_of(input);
    return (
      ["point", "line", "triangle"][input.vertices.length - 1] === input.primitive &&
      ["gl", "vulkan", "d3d", "metal", "webgpu"].includes(input.convention) &&
      takes.convention.some((name) => (name === "gl") === (input.convention === "gl")) &&
      roles.every((role) => takes.attributes.includes(role)) &&
      values.length <= most_values &&
      values.every((role, k) => role === roles[k]) &&
      new Set(distances).size === distances.length &&
      (!roles.includes("flat") ||
        ["either", input.provoking ?? "first"].includes(takes.provoking)) &&
      (!input.depth_clamp || takes.depth_clamp !== false) &&
      (!flipped || takes.viewports === true) &&
      Math.min(x, y) >= 0 &&
      Math.max(x + width, y + height) <= side &&
      (input.size ?? 1) <= this.largest_size(input)
    );
  }

  /** Answers cases that it takes, with one submission for each sheet. @param {Case[]} cases */
  async draw(cases) {
    const answers = [];
    for (let first = 0; first < cases.length; first += most_tiles) {
      const sheet = lay_out(cases.slice(first, first + most_tiles));
      answers.push(...answers_in(sheet, await this.driver.draw(sheet)));
    }
    return answers;
  }
}
