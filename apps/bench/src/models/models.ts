// Benchmark `models`: whole models beside Open CASCADE's `BRepAlgoAPI_Section`, and how our time grows with a model.
import { runFresh } from "../fresh";
import { figure, table, type Settings } from "../timing";
import { conclude, contest } from "./contest";
import { generateJobs, readJobs, stripCut, stripsMeet } from "./model-jobs";

const SECONDS = 60;

/** Both sizes share a process, so that the small one does not pay for the compiler alone and flatter the ratio. */
function benchScaling({ quick, only = "" }: Settings): void {
  const counts = quick ? [8, 16] : [320, 3200];
  const rows = Object.entries({ "scaling-section": stripCut, "scaling-intersection": stripsMeet })
    .filter(([id]) => new RegExp(only).test(id))
    .map(([id, pose]) => {
      const { answers, megabytes } = runFresh({ problems: counts.map(pose), seconds: SECONDS, passes: 2 });
      const cells = answers.map(
        ({ time, isUnproved, failure }) => failure ?? `${figure(time)}${isUnproved ? " (unproved)" : ""}`,
      );
      const isWhole = answers.every(({ figures, isUnproved }) => figures && !isUnproved);
      return [id, ...cells, isWhole ? `${figure(answers[1].time / answers[0].time)}×` : "", figure(megabytes)];
    });
  if (rows.length)
    table(
      "A bumpy strip and a longer one, in ms.",
      ["job", ...counts.map((count) => `${count} patches`), "ratio", "peak MB"],
      rows,
    );
}

export function benchModels(settings: Settings): void {
  conclude("models", contest("Whole models", "section", readJobs(settings.cases) ?? generateJobs(), settings));
  benchScaling(settings);
}
