"""Write config/schemas from the classes that define the settings, for editors to check files with."""

import json
from pathlib import Path

from seasam.stages.schemas import schemas

for name, schema in schemas().items():
    Path("config/schemas", name).write_text(json.dumps(schema, indent=2) + "\n", encoding="utf-8")
