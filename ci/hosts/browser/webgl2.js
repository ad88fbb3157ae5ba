// Draws a sheet with WebGL2.
import {
  cached,
  most_tiles,
  roles_of,
  side,
  values_of,
  vertex_floats,
  viewport_of,
} from "./sheet.js";

/** @param {import("./sheet.js").Case} input */
function glsl_for(input) {
  const roles = roles_of(input);
  const values = values_of(input);
  const [clips, culls] = [roles.includes("clip_distance"), roles.includes("cull_distance")];
  const linear = "#extension GL_NV_shader_noperspective_interpolation : require";
  const head = `#version 300 es\n${values.includes("noperspective") ? linear : ""}`;
  const reported = [0, 1, 2].map((k) => (values[k] ? `value${k}` : "0.0"));
  const varyings = (/** @type {string} */ way) =>
    values.map((role, k) => `${role} ${way} highp float value${k};`).join("\n");
  const vertex = `${head}
    ${clips || culls ? "#extension GL_ANGLE_clip_cull_distance : require" : ""}
    layout(location = 0) in highp vec4 position;
    layout(location = 1) in highp vec4 values;
    layout(location = 2) in highp vec2 distances;
    ${varyings("out")}
    void main() {
      gl_Position = position;
      gl_PointSize = values.w;
      ${values.map((_, k) => `value${k} = values[${k}];`).join("\n")}
      ${clips ? "gl_ClipDistance[0] = distances.x;" : ""}
      ${culls ? "gl_CullDistance[0] = distances.y;" : ""}
    }`;
  const fragment = `${head}
    precision highp float;
    precision highp int;
    ${varyings("in")}
    uniform vec2 middle;
    layout(location = 0) out vec4 hit;
    layout(location = 1) out uvec4 bits;
    void main() {
      // llvmpipe can draw past the scissor, into another case's tile.
      if (any(greaterThan(abs(gl_FragCoord.xy - middle), vec2(${side / 2})))) discard;
      hit = vec4(1.0 / 255.0);
      bits = floatBitsToUint(vec4(gl_FragCoord.z, ${reported}));
    }`;
  return { vertex, fragment };
}

export class WebGl2 {
  /** @type {Map<string, ReturnType<WebGl2["make_program"]>>} */
  programs = new Map();
  /** @type {Map<number, WebGLFramebuffer | null>} */
  targets = new Map();
  hits = new Uint8Array(4 * most_tiles * side * side);
  values = new Uint32Array(this.hits.length);

  /** @param {GPUPowerPreference} [powerPreference] */
  static async open(powerPreference) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
    const gl = canvas.getContext("webgl2", { powerPreference, antialias: false, depth: false });
    if (!gl) throw new Error("this browser gives no WebGL2 context");
    return new WebGl2(gl);
  }

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    const missing = /** @type {string[]} */ ([]);
    const ask = (/** @type {string} */ name, /** @type {string} */ what) => {
      const extension = gl.getExtension(name);
      if (!extension) missing.push(`${what} (${name})`);
      return extension;
    };
    const linear = ask("NV_shader_noperspective_interpolation", "noperspective values");
    this.provoking = ask("WEBGL_provoking_vertex", "the first vertex as provoking");
    this.distances = ask("WEBGL_clip_cull_distance", "clip and cull distances");
    this.clamp = ask("EXT_depth_clamp", "depth clamp");
    this.control = ask("EXT_clip_control", "depth from 0 to w and flipped viewports");
    const culls = this.distances && gl.getParameter(this.distances.MAX_CULL_DISTANCES_WEBGL) > 0;
    if (this.distances && !culls) missing.push("cull distances");
    const largest = (/** @type {number} */ range) =>
      Math.min(Math.floor(gl.getParameter(range)[1]), side);
    const line_width = largest(gl.ALIASED_LINE_WIDTH_RANGE);
    if (line_width === 1) missing.push("wide lines");

    const unmasked = gl.getExtension("WEBGL_debug_renderer_info");
    this.hardware = String(gl.getParameter(unmasked?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
    this.missing = missing;
    const sides = ["left", "right", "bottom", "top"];
    this.takes = {
      convention: this.control ? ["gl", "vulkan"] : ["gl"],
      attributes: [
        "smooth",
        ...(linear ? ["noperspective"] : []),
        "flat",
        ...(this.distances ? ["clip_distance"] : []),
        ...(culls ? ["cull_distance"] : []),
      ],
      provoking: this.provoking ? "either" : "last",
      depth_clamp: this.clamp ? "sometimes" : false,
      viewports: this.control ? true : "upright",
      point_size: largest(gl.ALIASED_POINT_SIZE_RANGE),
      line_width,
      subpixel_bits: gl.getParameter(gl.SUBPIXEL_BITS),
      // OpenGL ES 3.0, 2.18, cuts these by the near and far planes alone.
      by_primitive: { point: { unclipped: sides }, line: { unclipped: sides } },
    };

    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    [4, 4, 2].forEach((floats, location) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, floats, gl.FLOAT, false, 4 * vertex_floats, 16 * location);
    });
    gl.disable(gl.DITHER);
    gl.enable(gl.BLEND); // an integer target is not blended
    gl.blendFunc(gl.ONE, gl.ONE);
    this.check();
  }

  close() {
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  check() {
    const error = this.gl.getError();
    if (this.gl.isContextLost()) throw new Error("the WebGL2 context was lost");
    if (error !== this.gl.NO_ERROR) throw new Error(`WebGL2 reports error 0x${error.toString(16)}`);
  }

  /** @param {import("./sheet.js").Case} input */
  make_program(input) {
    const { gl } = this;
    const program = /** @type {WebGLProgram} */ (gl.createProgram());
    const shaders = Object.entries(glsl_for(input)).map(([stage, source]) => {
      const shader = /** @type {WebGLShader} */ (
        gl.createShader(stage === "vertex" ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)
      );
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS))
      return { program, middle: gl.getUniformLocation(program, "middle") };
    this.check();
    const logs = [
      ...shaders.map((shader) => gl.getShaderInfoLog(shader)),
      gl.getProgramInfoLog(program),
    ];
    throw new Error(`WebGL2 refuses the shaders: ${logs.join(" ")}`);
  }

  /** @param {number} width */
  make_target(width) {
    const { gl } = this;
    const target = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    [gl.RGBA8, gl.RGBA32UI].forEach((format, i) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, width, width);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, gl.RENDERBUFFER, buffer);
    });
    gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE) return target;
    this.check();
    throw new Error("WebGL2 cannot draw into RGBA8 and RGBA32UI together");
  }

  /** @param {import("./sheet.js").Case} input */
  set_state(input) {
    const { gl, provoking, distances, clamp, control } = this;
    const turn = (/** @type {number} */ what, /** @type {unknown} */ on) =>
      on ? gl.enable(what) : gl.disable(what);
    if (distances) turn(distances.CLIP_DISTANCE0_WEBGL, roles_of(input).includes("clip_distance"));
    if (clamp) turn(clamp.DEPTH_CLAMP_EXT, input.depth_clamp);
    provoking?.provokingVertexWEBGL(
      input.provoking === "last"
        ? provoking.LAST_VERTEX_CONVENTION_WEBGL
        : provoking.FIRST_VERTEX_CONVENTION_WEBGL,
    );
    control?.clipControlEXT(
      viewport_of(input).flipped ? control.UPPER_LEFT_EXT : control.LOWER_LEFT_EXT,
      input.convention === "gl" ? control.NEGATIVE_ONE_TO_ONE_EXT : control.ZERO_TO_ONE_EXT,
    );
  }

  /** The pixels last until the next draw. @param {import("./sheet.js").Sheet} sheet */
  async draw({ width, height, groups, vertices }) {
    const { gl } = this;
    gl.bindFramebuffer(
      gl.FRAMEBUFFER,
      cached(this.targets, width, () => this.make_target(width)),
    );
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
    gl.disable(gl.SCISSOR_TEST);
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clearBufferuiv(gl.COLOR, 1, [0, 0, 0, 0]);
    gl.enable(gl.SCISSOR_TEST);
    for (const group of groups) {
      const model = group[0].input;
      const { program, middle } = cached(this.programs, roles_of(model).join(), () =>
        this.make_program(model),
      );
      gl.useProgram(program);
      this.set_state(model);
      for (const { input, x, y, first } of group) {
        const viewport = viewport_of(input);
        const count = input.vertices.length;
        gl.viewport(x + viewport.x, y + viewport.y, viewport.width, viewport.height);
        gl.scissor(x, y, side, side);
        gl.uniform2f(middle, x + side / 2, y + side / 2);
        if (count === 2) gl.lineWidth(input.size ?? 1);
        gl.drawArrays([gl.POINTS, gl.LINES, gl.TRIANGLES][count - 1], first, count);
      }
    }
    const { hits, values } = this;
    gl.readBuffer(gl.COLOR_ATTACHMENT0);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, hits);
    gl.readBuffer(gl.COLOR_ATTACHMENT1);
    gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, values);
    this.check();
    return { hits, values, pitch: width, top_down: false };
  }
}
