// Turns a scene in space into three.js objects: triangles, curves, patches, boxes and marks.
import { bezierPatches, toBuffers, type Bounds, type Model } from "@topo/topo";
import * as three from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { ParametricGeometry } from "three/addons/geometries/ParametricGeometry.js";
import { UNPROVED, INK, MARK, PICKED, hullOf, longestSide, specksOf, type Scene } from "./scene";

const [BLUE, AMBER] = ["#6eaaf0", "#f0b964"];

const casteljau = (points: number[][], t: number): number[] =>
  points.length === 1
    ? points[0]
    : casteljau(
        points.slice(1).map((next, i) => next.map((x, k) => (1 - t) * points[i][k] + t * x)),
        t,
      );

/** Control points as x·w, y·w, z·w and w. */
const netsOf = (model: Model): number[][][][] =>
  bezierPatches(model).map(({ points, weights }) =>
    points.map((row, i) => row.map((point, j) => [...point, 1].map((x) => Number(x) * Number(weights[i][j])))),
  );

function pointOf(net: number[][][], u: number, v: number): number[] {
  const [x, y, z, w] = casteljau(
    net.map((row) => casteljau(row, v)),
    u,
  );
  return [x / w, y / w, z / w];
}

/** The ends of the twelve edges. */
const edgesOf = (box: Bounds): number[][] =>
  [1, 2, 4].flatMap((bit) =>
    [...Array(8).keys()].flatMap((i) =>
      i & bit ? [] : [i, i | bit].map((corner) => box.slice(0, 3).map((ends, k) => ends[(corner >> k) & 1])),
    ),
  );

const segmentsOf = (chain: readonly number[][]): number[][] =>
  chain.flatMap((point, i) => (i ? [chain[i - 1], point] : []));

/** A scene's objects, moved and scaled into the cube from −1 to 1 before single precision can harm them. */
export function objectsOf({ shape, cells = [], models = [], picked = [] }: Scene): three.Object3D[] {
  const nets = models.map(netsOf);
  const samples = nets
    .flat()
    .flatMap((net) => [0, 0.25, 0.5, 0.75, 1].flatMap((u, _, all) => all.map((v) => pointOf(net, u, v))));
  const box = samples.length ? hullOf(samples) : shape.box.slice(0, 3);
  const size = longestSide(box) / 2 || 1;
  const local = (point: readonly number[]): number[] =>
    box.map(([low, high], k) => (point[k] - (low + high) / 2) / size);
  const places = shape.points ?? shape.vertices;
  const flat = (points: readonly number[][]): Float32Array => Float32Array.from(points.flatMap(local));
  const attribute = (values: Float32Array): three.BufferAttribute => new three.BufferAttribute(values, 3);
  const thick = (ends: number[][], color: string, linewidth: number): three.Object3D[] =>
    ends.length
      ? [new LineSegments2(new LineSegmentsGeometry().setPositions(flat(ends)), new LineMaterial({ color, linewidth }))]
      : [];
  const thin = (boxes: Bounds[], color: string, opacity: number): three.Object3D =>
    new three.LineSegments(
      new three.BufferGeometry().setAttribute("position", attribute(flat(boxes.flatMap(edgesOf)))),
      new three.LineBasicMaterial({ color, opacity, transparent: true }),
    );
  const balls = (points: number[][], color: string, radius: number, wireframe = false): three.Object3D => {
    const all = new three.InstancedMesh(
      new three.SphereGeometry(radius, 12, wireframe ? 4 : 8),
      new three.MeshBasicMaterial({ color, wireframe, depthTest: !wireframe }),
      points.length,
    );
    points.forEach((point, i) =>
      all.setMatrixAt(i, new three.Matrix4().setPosition(new three.Vector3(...local(point)))),
    );
    return all;
  };

  const buffers = toBuffers({ ...shape, points: undefined, vertices: places.map(local), box: box.map(() => [-1, 1]) });
  const geometry = new three.BufferGeometry()
    .setAttribute("position", attribute(buffers.positions))
    .setAttribute("normal", attribute(buffers.normals))
    .setIndex(new three.BufferAttribute(buffers.triangles, 1));
  const paint = (color: string, side: three.Side, more = {}): three.Material =>
    new three.MeshPhongMaterial({
      color,
      side,
      shininess: 40,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
      ...more,
    });
  const patch = (net: number[][][]): three.BufferGeometry =>
    new ParametricGeometry((u, v, target) => target.fromArray(local(pointOf(net, u, v))), 24, 24);
  const chainOf = ({ vertices, closed }: { vertices: number[]; closed: boolean }): number[][] =>
    [...vertices, ...(closed ? [vertices[0]] : [])].map((vertex) => places[vertex]);
  const specks = specksOf(shape, size / 100);
  // The box that stands for all of space cannot be drawn.
  const unproved = shape.points ? [] : (shape.unproved ?? []).filter(([[low]]) => low > -1e300);
  return [
    new three.Mesh(geometry, paint(BLUE, three.FrontSide)),
    new three.Mesh(geometry, paint(AMBER, three.BackSide)),
    ...nets.flatMap((model, i) =>
      model.map(
        (net) =>
          new three.Mesh(
            patch(net),
            paint(i ? AMBER : BLUE, three.DoubleSide, { transparent: true, opacity: 0.55, depthWrite: false }),
          ),
      ),
    ),
    ...thick(
      (shape.edges ?? []).flat().map((vertex) => places[vertex]),
      INK,
      3,
    ),
    ...thick((shape.strata?.curves ?? []).map(chainOf).flatMap(segmentsOf), MARK, 3),
    ...thick(segmentsOf(picked), PICKED, 6),
    thin([box], "#8794a3", 0.6),
    thin(cells, INK, 0.15),
    thin(unproved, UNPROVED, 1),
    balls(
      unproved.map((bounds) => bounds.map(([low, high]) => (low + high) / 2)),
      UNPROVED,
      0.04,
      true,
    ),
    balls(
      specks.flatMap(({ at, isLone }) => (isLone ? [at] : [])),
      INK,
      0.018,
    ),
    balls(
      specks.flatMap(({ at, isLone }) => (isLone ? [] : [at])),
      INK,
      0.04,
      true,
    ),
    balls(
      (shape.strata?.points ?? shape.singular ?? []).map((vertex) => places[vertex]),
      MARK,
      0.02,
    ),
    balls(picked.length === 1 ? picked : [], PICKED, 0.06, true),
  ];
}
