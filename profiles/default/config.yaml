# Jobs then share a few lasting workers. Without this, each starts Snakemake and imports every library anew.
force-use-threads: true
rerun-incomplete: true
scheduler: greedy
