// Draws a sheet with WebGPU.
import {
  cached,
  most_tiles,
  roles_of,
  side,
  values_of,
  vertex_floats,
  viewport_of,
} from "./sheet.js";

/** @type {Record<string, string>} */
const interpolations = { smooth: "perspective", noperspective: "linear", flat: "flat" };

/** @type {[GPUFeatureName, string][]} */
const wanted_features = [
  ["clip-distances", "clip distances"],
  ["depth-clip-control", "depth clamp"],
];

/** @param {import("./sheet.js").Case} input */
function wgsl_for(input) {
  const values = values_of(input);
  const clips = roles_of(input).includes("clip_distance");
  const varyings = values.map(
    (role, k) => `@location(${k}) @interpolate(${interpolations[role]}) value${k}: f32`,
  );
  const members = ["@builtin(position) position: vec4f", ...varyings];
  const reported = [0, 1, 2].map((k) => (values[k] ? `at.value${k}` : "0"));
  return `${clips ? "enable clip_distances;" : ""}
    struct Vertex { ${members}, ${clips ? "@builtin(clip_distances) clip: array<f32, 1>" : ""} }
    struct Fragment { ${members} }
    struct Pixel { @location(0) hit: vec4f, @location(1) bits: vec4u }

    @vertex fn vertex(@location(0) position: vec4f, @location(1) values: vec4f,
                      @location(2) distances: vec2f) -> Vertex {
      return Vertex(position, ${values.map((_, k) => `values[${k}],`).join("")}
                    ${clips ? "array(distances.x)" : ""});
    }

    @fragment fn fragment(at: Fragment) -> Pixel {
      let values = vec4f(at.position.z, ${reported});
      return Pixel(vec4f(1.0 / 255.0), bitcast<vec4u>(values));
    }`;
}

export class WebGpu {
  /** @type {Map<string, GPURenderPipeline>} */
  pipelines = new Map();
  /** @type {Map<number, ReturnType<WebGpu["make_target"]>>} */
  targets = new Map();
  /** @type {string | undefined} */
  loss;

  /** @param {GPUPowerPreference} [powerPreference] */
  static async open(powerPreference) {
    if (!isSecureContext)
      throw new Error("WebGPU needs a secure context: a file, HTTPS or localhost");
    if (!navigator.gpu) throw new Error("this browser has no WebGPU");
    const adapter = await navigator.gpu.requestAdapter({ powerPreference });
    if (!adapter) throw new Error("this browser gives no WebGPU adapter");
    const requiredFeatures = wanted_features
      .map(([name]) => name)
      .filter((name) => adapter.features.has(name));
    return new WebGpu(adapter, await adapter.requestDevice({ requiredFeatures }));
  }

  /**
   * @param {GPUAdapter} adapter
   * @param {GPUDevice} device
   */
  constructor(adapter, device) {
    this.device = device;
    device.lost.then(({ message }) => (this.loss = message));
    /** @type {Partial<GPUAdapterInfo> & {driver?: string}} */
    const info = adapter.info ?? {};
    const names = [info.vendor, info.architecture, info.description, info.driver];
    this.hardware = names.filter(Boolean).join(", ") || "a device that the browser does not name";
    this.missing = wanted_features
      .filter(([name]) => !device.features.has(name))
      .map(([name, what]) => `${what} (${name})`);
    this.takes = {
      convention: ["webgpu"],
      attributes: [
        "smooth",
        "noperspective",
        "flat",
        ...(device.features.has("clip-distances") ? ["clip_distance"] : []),
      ],
      provoking: "first",
      depth_clamp: device.features.has("depth-clip-control") ? "sometimes" : false,
      viewports: "upright",
      point_size: 1,
      line_width: 1,
      subpixel_bits: 4, // WebGPU does not say, and Vulkan promises no more
      assumed:
        "WebGPU does not say which triangle gets a pixel centre on a shared edge, or how a line " +
        "is drawn. For those, clipcheck applies the rules of Vulkan, OpenGL and Direct3D, so a " +
        "finding about them need not break WebGPU's specification.",
    };
    this.vertices = device.createBuffer({
      size: most_tiles * 3 * 4 * vertex_floats,
      usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
    });
  }

  close() {
    this.device.destroy();
  }

  /** @param {import("./sheet.js").Case} input */
  make_pipeline(input) {
    const module = this.device.createShaderModule({ code: wgsl_for(input) });
    const attributes = /** @type {const} */ (["float32x4", "float32x4", "float32x2"]).map(
      (format, shaderLocation) => ({ format, shaderLocation, offset: 16 * shaderLocation }),
    );
    const add = /** @type {const} */ ({ srcFactor: "one", dstFactor: "one" });
    return this.device.createRenderPipeline({
      layout: "auto",
      vertex: { module, buffers: [{ arrayStride: 4 * vertex_floats, attributes }] },
      primitive: {
        topology: /** @type {GPUPrimitiveTopology} */ (`${input.primitive}-list`),
        unclippedDepth: input.depth_clamp,
      },
      fragment: {
        module,
        targets: [
          { format: "rgba8unorm", blend: { color: add, alpha: add } },
          { format: "rgba32uint" },
        ],
      },
    });
  }

  /** @param {number} width */
  make_target(width) {
    const { device } = this;
    const pitch = Math.max(width, 64); // a copied row has a multiple of 256 bytes
    const layer = (
      /** @type {GPUTextureFormat} */ format,
      /** @type {number} */ bytes,
      /** @type {number} */ offset,
    ) => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
      const texture = device.createTexture({ size: [width, width], format, usage });
      return { texture, view: texture.createView(), bytesPerRow: bytes * pitch, offset };
    };
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    return {
      pitch,
      layers: [layer("rgba8unorm", 4, 0), layer("rgba32uint", 16, 4 * pitch * width)],
      buffer: device.createBuffer({ size: 20 * pitch * width, usage }),
    };
  }

  /** The pixels last until the next draw. @param {import("./sheet.js").Sheet} sheet */
  async draw({ width, height, groups, vertices }) {
    const { device } = this;
    /** @type {GPUErrorFilter[]} */
    const filters = ["validation", "out-of-memory", "internal"];
    for (const filter of filters) device.pushErrorScope(filter);
    const { pitch, layers, buffer } = cached(this.targets, width, () => this.make_target(width));
    buffer.unmap();
    device.queue.writeBuffer(this.vertices, 0, vertices);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: layers.map(
        ({ view }) => /** @type {const} */ ({ view, loadOp: "clear", storeOp: "store" }),
      ),
    });
    pass.setVertexBuffer(0, this.vertices);
    for (const group of groups) {
      pass.setPipeline(
        cached(this.pipelines, group[0].state, () => this.make_pipeline(group[0].input)),
      );
      for (const { input, x, y, first } of group) {
        // Clip space has y up, and the target has it down.
        const viewport = viewport_of(input);
        const top = y + side - viewport.y - viewport.height;
        pass.setViewport(x + viewport.x, top, viewport.width, viewport.height, 0, 1);
        pass.setScissorRect(x, y, side, side);
        pass.draw(input.vertices.length, 1, first);
      }
    }
    pass.end();
    for (const { texture, bytesPerRow, offset } of layers)
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow, offset }, [width, height]);
    device.queue.submit([encoder.finish()]);

    const waits = [...filters.map(() => device.popErrorScope()), buffer.mapAsync(GPUMapMode.READ)];
    const error = (await Promise.all(waits.map((wait) => wait.catch((reason) => reason)))).find(
      Boolean,
    );
    if (this.loss !== undefined) throw new Error(`the WebGPU device was lost: ${this.loss}`);
    if (error) throw new Error(`WebGPU reports: ${error.message}`);
    const bytes = buffer.getMappedRange();
    return {
      hits: new Uint8Array(bytes),
      values: new Uint32Array(bytes, layers[1].offset),
      pitch,
      top_down: true,
    };
  }
}
