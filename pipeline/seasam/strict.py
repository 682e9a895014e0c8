"""Settings that refuse unknown keys, and their errors in plain words."""

from __future__ import annotations

import os
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, StringConstraints, ValidationError, model_validator

from seasam.errors import SeasamError, suggest

# Finding the attribute docstrings takes half a second, and no command or run of the workflow has a use for them.
_DESCRIBED = os.environ.keys().isdisjoint({"SEASAM_RUN", "SEASAM_COMMAND"})
Name = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_-]*$")]


class Strict(BaseModel):
    """A frozen group of settings. Attribute docstrings become the schema's descriptions."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=_DESCRIBED, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict):
            for key in given:
                if key not in cls.model_fields:
                    raise ValueError(f"unknown key '{key}'. {suggest(key, cls.model_fields)}")
        return given


Model = TypeVar("Model", bound=BaseModel)


def parse(model: type[Model], given: Any, origin: str) -> Model:
    """Validate ``given``; a failure names ``origin`` and the path to each bad key."""
    try:
        return model.model_validate(given)
    except ValidationError as error:
        problems = []
        for problem in error.errors():
            place = ".".join(str(part) for part in problem["loc"])
            message = problem["msg"].removeprefix("Value error, ")
            if problem["type"] in ("model_type", "dict_type"):
                message = "write keys and their values here, one `key: value` a line, indented alike"
            if problem["type"] not in ("value_error", "missing"):
                message += f" (found {problem['input']!r})"
            problems.append(f"{origin}, at {place}: {message}" if place else f"{origin}: {message}")
        raise SeasamError("\n".join(problems)) from None
