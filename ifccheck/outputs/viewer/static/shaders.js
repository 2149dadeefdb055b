// One program draws everything. Each body has a texel with its colour and its flags; a pass takes the bodies it wants.

export const SOLID = 1, GLASS = 2, GHOST = 4, SELECTED = 8, CLOSED = 16, RANK = 32;
export const FACES = 0, EDGES = 1, CUT = 2, SHADOW = 3;
export const TEXELS_PER_ROW = 4096;

export const VERTEX_SHADER = `#version 300 es
uniform highp sampler2D points;
uniform highp usampler2D owners, edges, states;
uniform vec2 pen; // half a line's width, across and up the canvas
uniform vec3 eye;
uniform mat3 view;
uniform vec4 lens, section;
uniform vec3 fall; // how far a shadow falls in x and y for each metre of height, and the level that it falls on
uniform uint wanted;
uniform mediump int style;
out vec3 seen;
out float beyond;
flat out vec3 colour;
flat out float selected;

ivec2 texel(uint index) { return ivec2(index % ${TEXELS_PER_ROW}u, index / ${TEXELS_PER_ROW}u); }

void main() {
  // An edge is a strip of two triangles, since WebGL's own lines are one pixel wide and show through faces.
  uint index = uint(gl_VertexID), corner = index % 6u;
  uvec2 ends = style == ${EDGES} ? texelFetch(edges, texel(index / 6u), 0).xy : uvec2(index);
  uint point = corner % 2u == 0u ? ends.x : ends.y;
  uvec4 state = texelFetch(states, texel(texelFetch(owners, texel(point), 0).x), 0);
  vec3 position = texelFetch(points, texel(point), 0).xyz;
  colour = vec3(state.rgb) / 255.0;
  selected = float((state.a & ${SELECTED}u) != 0u);
  vec3 place = style == ${SHADOW} ? vec3(position.xy + fall.xy * (position.z - fall.z), fall.z) : position;
  seen = view * (place - eye);
  beyond = dot(position, section.xyz) - section.w;
  // Faces in one plane would flicker, so each is drawn a little nearer by its rank.
  float rank = float(state.a / ${RANK}u) + (style == ${EDGES} ? 8.0 : style == ${CUT} ? 0.6 : 0.0);
  vec3 near = seen * (1.0 - 4e-5 * rank);
  gl_Position = vec4(near.xy * lens.xy, near.z * lens.z + lens.w, -near.z);
  if (style == ${EDGES}) {
    vec3 run = texelFetch(points, texel(ends.y), 0).xyz - texelFetch(points, texel(ends.x), 0).xyz;
    vec2 across = cross(seen, view * run).xy;
    gl_Position.xy += across / max(length(across), 1e-20) * pen * gl_Position.w * (corner < 2u || corner == 5u ? 1.0 : -1.0);
  }
  if ((state.a & wanted) != wanted) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}`;

export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform mediump int style;
uniform float opacity;
uniform vec3 zenith, sun;
in vec3 seen;
in float beyond;
flat in vec3 colour;
flat in float selected;
out vec4 pixel;
const vec3 INK = vec3(0.09, 0.13, 0.17), ACCENT = vec3(0.0, 0.35, 0.95);

void main() {
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  if (beyond > 0.0) discard;
  if (style == ${EDGES}) {
    pixel = selected > 0.0 ? vec4(ACCENT, 1.0) : vec4(mix(colour, INK, 0.78), 1.0) * opacity;
  } else if (style == ${SHADOW}) {
    pixel = vec4(0.875, 0.895, 0.92, 1.0);
  } else if (style == ${CUT}) {
    pixel = vec4(mix(colour, INK, 0.6), 1.0);
  } else {
    float sky = dot(normal, zenith) * 0.5 + 0.5, direct = max(dot(normal, sun), 0.0);
    vec3 light = mix(vec3(0.62, 0.62, 0.63), vec3(0.77, 0.78, 0.81), sky) + vec3(0.27, 0.25, 0.21) * direct;
    light += 0.06 * dot(normal, -normalize(seen));
    pixel = vec4(min(colour * light, 1.0), 1.0) * opacity;
  }
}`;
