"""Snakemake, and nothing about fish: laying out the jobs, running them, and starting a run."""

from seasam.project import BUNDLE

SNAKEFILE = BUNDLE / "Snakefile"
