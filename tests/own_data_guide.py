"""The commands of docs/own-data.md, and the files that they write."""

import re

from support import ROOT

GUIDE = re.findall(r"(?ms)^```sh\n(.*?)^```", (ROOT / "docs/own-data.md").read_text(encoding="utf-8"))
FILES = dict(re.findall(r"(?ms)^cat > (\S+) <<'END'\n(.*?)^END", "".join(GUIDE)))
