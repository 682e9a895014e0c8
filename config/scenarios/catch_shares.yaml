# yaml-language-server: $schema=../schemas/scenario.json
# The paper's baseline, with each fleet's and plant's own residency and with sloping demand for exports.
like: baseline
draws: 512
