// Draws the scene with WebGL 2. It keeps nothing of its own, so a lost context only needs a new renderer.
import { CLOSED, CUT, EDGES, FACES, GHOST, GLASS, SELECTED, SHADOW, SOLID } from "./shaders.js";
import { FRAGMENT_SHADER, TEXELS_PER_ROW, VERTEX_SHADER } from "./shaders.js";
import { clamp, dot, unit } from "./vectors.js";

const BACKGROUND = [0.957, 0.969, 0.98];
const TEXTURES = ["points", "owners", "edges", "states"];
const LINE = 1, BOLD_LINE = 2.5; // px

function linked(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

export class Renderer {
  #gl; #scene; #uniforms; #size;
  #flags = new Set();
  #ground = 0;

  constructor(gl, scene) {
    [this.#gl, this.#scene] = [gl, scene];
    const program = linked(gl);
    const names = ["pen", "fall", "eye", "view", "lens", "section", "wanted", "style", "opacity", "zenith", "sun"];
    gl.useProgram(program);
    this.#uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
    TEXTURES.forEach((name, slot) => {
      gl.activeTexture(gl.TEXTURE0 + slot);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      gl.uniform1i(gl.getUniformLocation(program, name), slot);
    });
    this.#fill("points", scene.points, 3, gl.RGB32F, gl.RGB, gl.FLOAT);
    this.#fill("owners", scene.owners, 1, gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT);
    this.#fill("edges", scene.edges, 2, gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, scene.faces, gl.STATIC_DRAW);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.cullFace(gl.FRONT);
    gl.clearColor(...BACKGROUND, 1);
  }

  // `stateOf` gives a body's red, green, blue and flags.
  paint(stateOf) {
    const gl = this.#gl, { bodies } = this.#scene, states = new Uint8Array(4 * bodies.length);
    this.#flags.clear();
    this.#ground = Infinity;
    for (const body of bodies) {
      const state = stateOf(body);
      states.set(state, 4 * body.number);
      this.#flags.add(state[3]);
      if (state[3]) this.#ground = Math.min(this.#ground, body.box.low[2]);
    }
    this.#fill("states", states, 4, gl.RGBA8UI, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE);
  }

  draw(camera, section, seeThrough) {
    const gl = this.#gl, [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    this.#size = [gl.canvas.clientWidth || width, gl.canvas.clientHeight || height];
    this.#aim(camera, section);
    gl.viewport(0, 0, width, height);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.depthMask(false);
    if (camera.eye[2] > this.#ground) this.#pass(SOLID, SHADOW, 1);
    gl.depthMask(true);
    this.#solids(SOLID, 1, section);
    gl.depthMask(false);
    // Lines darken a building that is far away, so they fade there.
    const ink = clamp(this.#size[1] / camera.pose.distance / 8, 0.08, 0.8);
    for (const pass of [[SOLID, EDGES, ink], [GLASS, FACES, 0.36], [GLASS, EDGES, 0.7 * ink]]) this.#pass(...pass);
    this.#pass(GHOST, FACES, 0.07);
    this.#pass(GHOST, EDGES, 0.3 * ink);
    if (seeThrough) {
      // What the sight lines missed must not hide the selection either.
      gl.depthMask(true);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      this.#solids(SOLID | SELECTED, 0.75, section);
      this.#pass(GLASS | SELECTED, FACES, 0.36);
    }
    this.#pass(SELECTED, EDGES, 1, BOLD_LINE);
  }

  #aim(camera, section) {
    const gl = this.#gl, at = this.#uniforms, { right, up, back } = camera.axes();
    const [near, far] = camera.depthRange(this.#scene.box), turned = (v) => [dot(v, right), dot(v, up), dot(v, back)];
    gl.uniform3fv(at.eye, camera.eye);
    gl.uniformMatrix3fv(at.view, true, [...right, ...up, ...back]);
    gl.uniform4f(at.lens, 1 / camera.slope / camera.aspect, 1 / camera.slope, (far + near) / (near - far), 2 * far * near / (near - far));
    gl.uniform4fv(at.section, section ? [...section.normal, section.offset] : [0, 0, 0, 1]);
    gl.uniform3fv(at.zenith, turned([0, 0, 1]));
    // The sun stays over the left shoulder, so that no side of the building is always dull.
    const yaw = camera.pose.yaw - 0.85;
    gl.uniform3fv(at.sun, turned(unit([Math.cos(yaw), Math.sin(yaw), 0.8])));
    gl.uniform3f(at.fall, -0.6 * Math.cos(yaw - 0.4), -0.6 * Math.sin(yaw - 0.4), this.#ground);
  }

  // A cut solid shows its far faces from within, which are painted as the cut.
  #solids(wanted, opacity, section) {
    const gl = this.#gl;
    this.#pass(wanted, FACES, opacity);
    if (!section) return;
    gl.enable(gl.CULL_FACE);
    this.#pass(wanted | CLOSED, CUT, 1);
    gl.disable(gl.CULL_FACE);
  }

  #pass(wanted, style, opacity, line = LINE) {
    if (![...this.#flags].some((flags) => (flags & wanted) === wanted)) return;
    const gl = this.#gl, at = this.#uniforms, lines = style === EDGES;
    gl.uniform1ui(at.wanted, wanted);
    gl.uniform1i(at.style, style);
    gl.uniform1f(at.opacity, opacity);
    gl.uniform2f(at.pen, line / this.#size[0], line / this.#size[1]);
    // Faces give way by as much as a line on them is wide.
    gl.polygonOffset(lines ? 0 : gl.drawingBufferHeight / this.#size[1], lines ? 0 : 1);
    if (lines) gl.drawArrays(gl.TRIANGLES, 0, 3 * this.#scene.edges.length);
    else gl.drawElements(gl.TRIANGLES, this.#scene.faces.length, gl.UNSIGNED_INT, 0);
  }

  #fill(name, values, channels, inner, format, type) {
    const gl = this.#gl, rows = Math.floor(values.length / channels / TEXELS_PER_ROW) + 1;
    const padded = new values.constructor(channels * TEXELS_PER_ROW * rows);
    padded.set(values);
    gl.activeTexture(gl.TEXTURE0 + TEXTURES.indexOf(name));
    gl.texImage2D(gl.TEXTURE_2D, 0, inner, TEXELS_PER_ROW, rows, 0, format, type, padded);
  }
}
