// Paints meshes with WebGL. It mirrors solid/raster.py. A browser allows only a few contexts, so
// all models share one, and each copies the finished picture to its own canvas.

import { clamp } from "./dom.js";

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
uniform mat4x3 place;
uniform vec3 toClip;
out vec3 facing;
void main() {
  facing = mat3(place) * normal;
  vec3 lift = vec3(0, 0, normal == vec3(0) ? ${STYLE.EDGE_LIFT} : 0.0);
  gl_Position = vec4((place * vec4(point, 1) + lift) * toClip + vec3(-1, 1, 0), 1);
}`;
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 facing;
uniform vec4 colour;
out vec4 painted;
void main() {
  vec3 n = facing * inversesqrt(max(dot(facing, facing), 1e-20)) * sign(facing.z);
  float lit = max(dot(n, vec3(${STYLE.LAMP})), 0.0);
  vec3 face = colour.rgb * (0.42 + 0.66 * lit) * min(0.7 + n.z, 1.0) + 0.12 * pow(lit, 40.0);
  painted = vec4(facing == vec3(0) ? colour.rgb * ${STYLE.EDGE_SHADE} : face, 1) * colour.a;
}`;

export class Shading {
  /** @type {Shading | null} */
  static #shared = null;
  faceCapacity = 0;
  // Whether the last smooth picture took too long for a moving one.
  isSlow = true;

  /** The shared context, which is replaced if it was lost; null if the browser gives none now. */
  static get shared() {
    if (!Shading.#shared || Shading.#shared.gl.isContextLost()) {
      const gl = document.createElement("canvas").getContext("webgl2", { antialias: false });
      Shading.#shared = gl && new Shading(gl);
    }
    return Shading.#shared;
  }

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    const program = gl.createProgram();
    for (const source of [VERTEX_SHADER, FRAGMENT_SHADER]) {
      const shader = gl.createShader(
        source === VERTEX_SHADER ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER,
      );
      if (!shader) continue;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    this.place = gl.getUniformLocation(program, "place");
    this.toClip = gl.getUniformLocation(program, "toClip");
    this.colour = gl.getUniformLocation(program, "colour");
    // The indices that split each quadrilateral into two triangles.
    this.triangles = gl.createBuffer();
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** @returns {Stored} */
  newStore() {
    const { gl } = this;
    const [layout, buffer] = [gl.createVertexArray(), gl.createBuffer()];
    gl.bindVertexArray(layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.triangles);
    for (const k of [0, 1]) {
      gl.enableVertexAttribArray(k);
      gl.vertexAttribPointer(k, 3, gl.FLOAT, false, 24, 12 * k);
    }
    return { layout, buffer, faces: 0, edges: 0 };
  }

  /** @param {Stored} stored @param {Float32Array[]} mesh */
  store(stored, [faces, edges]) {
    const { gl } = this;
    Object.assign(stored, { faces: faces.length / 24, edges: edges.length / 12 });
    gl.bindVertexArray(stored.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, stored.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, faces.byteLength + edges.byteLength, gl.DYNAMIC_DRAW);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, faces);
    gl.bufferSubData(gl.ARRAY_BUFFER, faces.byteLength, edges);
    if (stored.faces <= this.faceCapacity) return;
    this.faceCapacity = 2 * stored.faces;
    const halves = [0, 1, 2, 0, 2, 3];
    const corners = new Uint32Array(6 * this.faceCapacity);
    corners.forEach((_, i) => (corners[i] = 4 * Math.floor(i / 6) + halves[i % 6]));
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, corners, gl.STATIC_DRAW);
  }

  /** @param {Stored} stored */
  forget({ layout, buffer }) {
    this.gl.deleteVertexArray(layout);
    this.gl.deleteBuffer(buffer);
  }

  /**
   * `size` is the panel's width and height in pixels. Transparent pieces must come last.
   * @param {Painted[]} pieces @param {number[]} size @param {HTMLCanvasElement} target
   */
  paint(pieces, size, target) {
    const { gl } = this, { canvas } = gl, { width, height } = target;
    // A copy reads the whole canvas, so it is no larger than it has to be.
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    gl.viewport(0, 0, width, height);
    gl.depthMask(true);
    gl.disable(gl.BLEND);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform3f(this.toClip, 2 / size[0], -2 / size[1], -0.3 / Math.max(...size));
    for (const { stored, place, colour } of pieces) {
      if (colour[3] < 1) {
        gl.depthMask(false);
        gl.enable(gl.BLEND);
      }
      gl.bindVertexArray(stored.layout);
      gl.uniformMatrix4x3fv(this.place, false, place);
      gl.uniform4fv(this.colour, colour);
      gl.drawElements(gl.TRIANGLES, 6 * stored.faces, gl.UNSIGNED_INT, 0);
      if (stored.edges) gl.drawArrays(gl.LINES, 4 * stored.faces, 2 * stored.edges);
    }
    this.copyTo(target);
  }

  /** This waits until the picture is painted. @param {HTMLCanvasElement} target */
  copyTo(target) {
    const { width, height } = target, context = target.getContext("2d");
    context?.clearRect(0, 0, width, height);
    context?.drawImage(this.gl.canvas, 0, 0);
  }

  /**
   * Returns a function that gives the RGBA colour at a pixel of the last picture.
   * @param {number[]} size
   */
  picture(size) {
    const { gl } = this, { width, height } = gl.canvas, rgba = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
    return (/** @type {number} */ x, /** @type {number} */ y) => {
      const column = clamp(Math.floor((x * width) / size[0]), 0, width - 1);
      const row = height - 1 - clamp(Math.floor((y * height) / size[1]), 0, height - 1);
      return rgba.subarray(4 * (row * width + column), 4 * (row * width + column + 1));
    };
  }
}
