export const INK = "#1d4e89";
export const MARK = "#c8321e";
export const DOUBT = "#e69500";

const number = (x: number): string => String(Math.round(100 * x) / 100);

export const path = (points: readonly number[][]): string =>
  `M${points.map(([x, y]) => `${number(x)} ${number(y)}`).join("L")}`;

export const circle = (name: string, [x, y]: readonly number[], radius: number, paint: string): string =>
  `<circle class="${name}" cx="${number(x)}" cy="${number(y)}" r="${radius}" ${paint}/>`;
