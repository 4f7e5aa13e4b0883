"""Describes a declared setting as a control, for assets/core/fields.js."""

from typing import Any, Literal, get_args, get_origin

from hypermod_explorer.model.declaration import Declaration


def field_of(declaration: Declaration, value: object) -> dict[str, Any]:
    """Describe the control for a setting. Its value is sent as text, and `value_of` reads what comes back."""
    options = get_args(declaration.type) if get_origin(declaration.type) is Literal else ()
    kind = "select" if options else "text"
    return {
        "name": declaration.name,
        "label": declaration.control,
        "help": declaration.help,
        "kind": "checkbox" if declaration.type is bool else kind,
        "options": [declaration.written(option) for option in options],
        "value": declaration.written(value),
    }


def value_of(declaration: Declaration, text: str) -> Any:
    """Read a control's text. A number may be typed with a decimal comma."""
    return declaration.parsed(text if declaration.type is str else text.strip().replace(",", "."))
