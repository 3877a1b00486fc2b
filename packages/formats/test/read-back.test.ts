import { curve, roots, surface, toBuffers, toDxf, toGlb, toGltf, toObj, toPly, toPng, toStl, toSvg } from "@topo/topo";
import { DOMParser } from "@xmldom/xmldom";
import DxfParser from "dxf-parser";
import { validateBytes } from "gltf-validator";
import { PNG } from "pngjs";
import { BufferAttribute, BufferGeometry, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { expect, test } from "vitest";

const HOSTILE = ['solid COLOR= "<b>&\n0\nEOF\nend_header\r é\\'];
const ball = { ...surface("x^2 + y^2 + z^2 = 1", { box: [-2, 2], tolerance: 0.02 }), equations: HOSTILE };
const cubic = { ...curve("(y^2 - x^3 + x^2)((x + 1)^2 + y^2 - 1/4)", { box: [-2, 2] }), equations: HOSTILE };
const umbrella = surface("x^2 = y^2 z", { box: [-1, 1], tolerance: 0.1 });

function volumeOf(geometry) {
  const { position } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  const at = (i) => new Vector3().fromBufferAttribute(position, i);
  let sum = 0;
  for (let i = 0; i < position.count; i += 3) sum += at(i).dot(at(i + 1).cross(at(i + 2))) / 6;
  return sum;
}

function fromBuffers(drawing) {
  const { positions, triangles } = toBuffers(drawing);
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}

test.each([
  ["STL", () => new STLLoader().parse(toStl(ball).buffer)],
  ["PLY", () => new PLYLoader().parse(toPly(ball))],
  ["OBJ", () => new OBJLoader().parse(toObj(ball)).children[0].geometry],
  ["GLB", async () => (await new GLTFLoader().parseAsync(toGlb(ball).buffer, "")).scene.children[0].geometry],
  ["buffers", () => fromBuffers(ball)],
])("three.js reads from %s a ball that faces outward", async (_, read) => {
  const geometry = await read();
  expect((geometry.index ?? geometry.attributes.position).count).toBe(3 * ball.triangles.length);
  expect(volumeOf(geometry)).toBeCloseTo((4 * Math.PI) / 3, 1);
});

test.each([ball, cubic, umbrella, roots("x^2 = 2"), roots("x^2 = -2")])(
  "the Khronos validator accepts glTF %#",
  async (result) => {
    for (const bytes of [toGlb(result), new TextEncoder().encode(toGltf(result))])
      expect((await validateBytes(bytes)).issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  },
);

test("buffers copy a vertex only where sheets meet, and keep the handle", () => {
  const { positions, lines } = toBuffers(umbrella);
  expect([positions.length > 3 * umbrella.vertices.length, lines.length]).toEqual([true, 2 * umbrella.edges.length]);
  expect(toBuffers(ball).positions.length).toBe(3 * ball.vertices.length);
});

test("DXF has an arc, a closed loop and a lone point; and faces", () => {
  const { entities } = new DxfParser().parseSync(toDxf(cubic));
  expect(entities.map(({ type, layer, shape }) => `${type} ${layer} ${!!shape}`).sort()).toEqual([
    "POINT POINTS false",
    "POINT SINGULAR false",
    "POLYLINE CURVES false",
    "POLYLINE CURVES true",
  ]);
  expect(entities.flatMap(({ vertices = [] }) => vertices.map(({ x, y }) => `${x},${y}`)).sort()).toEqual(
    cubic.vertices
      .filter(([x, y]) => x || y)
      .map(String)
      .sort(),
  );
  expect(new DxfParser().parseSync(toDxf(ball)).entities.length).toBe(ball.triangles.length);
});

test("SVG is well formed, and its title is text", () => {
  const svg = new DOMParser().parseFromString(toSvg(cubic), "image/svg+xml");
  expect([svg.getElementsByTagName("title")[0].textContent.slice(0, 18), svg.getElementsByTagName("b").length]).toEqual(
    ['solid COLOR= "<b>&', 0],
  );
});

test("a PNG shows the ball's blue outside, as a disc", () => {
  const { width, height, data } = PNG.sync.read(Buffer.from(toPng(ball)));
  const blue = [...Array(width * height).keys()].filter((i) => data[4 * i + 2] > data[4 * i] + 20);
  const across = new Set(blue.map((i) => i % width)).size;
  expect(blue.length / ((Math.PI * across * across) / 4)).toBeCloseTo(1, 1);
});
