"""The rule that draws the Appendix D figures. It stands apart so that no other job imports matplotlib."""

from __future__ import annotations

from seasam.report.style import save
from seasam.stages.cge.charts import comparison_figure
from seasam.stages.job import Job


def draw_figures(job: Job) -> None:
    results, folder = job.stage("results")["results"], job.output["figures"]
    folder.mkdir()
    wanted = [(each, measure) for each in job.params["figures"] for measure in each["measures"]]
    for number, (each, measure) in enumerate(wanted, 1):
        figure = comparison_figure(results, f"D.{number}", measure, each["subject"], each["scenarios"])
        save(figure, folder / f"D{number:02d}_{measure}.png")
    job.say(f"Drew {len(wanted)} figures.")
