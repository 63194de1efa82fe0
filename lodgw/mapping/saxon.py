"""XSLT by Saxon, which reads no file, calls no host and sees no environment.

A stylesheet from a user must also pass `confinement.confined`, and run under a time limit.
"""

import functools
import os
import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from lodgw.errors import InputError

_FEATURE = "http://saxon.sf.net/feature/"
_OWN_LOCATION = re.compile(r" (?:of|in) file:/\S*?(?=:?(?:\s|$))")
_quiet_lock = threading.Lock()


class XsltError(InputError):
    """A stylesheet does not compile, or stops on a document."""


@functools.cache
def _processor() -> Any:
    from saxonche import PySaxonProcessor

    processor = PySaxonProcessor(license=False)
    # Either property alone leaves a way out.
    processor.set_configuration_property(_FEATURE + "allowedProtocols", "")
    processor.set_configuration_property(_FEATURE + "allow-external-functions", "false")
    processor.set_configuration_property(_FEATURE + "disableXslEvaluate", "true")
    # The working folder would be every stylesheet's base URI.
    processor.set_cwd("/")
    return processor


@contextmanager
def _quiet() -> Iterator[None]:
    """Saxon prints every failure as well as raising it, and has no setting against that."""
    with _quiet_lock, Path(os.devnull).open("wb") as nowhere:
        standard_error = os.dup(2)
        os.dup2(nowhere.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(standard_error, 2)
            os.close(standard_error)


def _reason(error: Exception) -> str:
    return " ".join(_OWN_LOCATION.sub("", str(error)).split()).rstrip(".") + "."


class Stylesheet:
    """Compiled once, with its parameters, and applied to many documents."""

    def __init__(self, text: str, parameters: Mapping[str, str] | None = None) -> None:
        from saxonche import PySaxonApiError

        try:
            compiler = _processor().new_xslt30_processor()
            with _quiet():
                self._executable = compiler.compile_stylesheet(stylesheet_text=text, encoding="UTF-8")
        except PySaxonApiError as error:
            raise XsltError(
                f"The XSLT does not compile: {_reason(error)}", "Correct the stylesheet."
            ) from error
        _set(self._executable, parameters or {})

    def transform(self, xml: str, parameters: Mapping[str, str] | None = None) -> str:
        """The parameters hold for this document alone."""
        from saxonche import PySaxonApiError

        executable = self._executable
        if parameters:
            executable = executable.clone()
            _set(executable, parameters)
        try:
            document = _processor().parse_xml(xml_text=xml, encoding="UTF-8")
            result: str | None = executable.transform_to_string(xdm_node=document)
        except PySaxonApiError as error:
            raise XsltError(
                f"The XSLT stopped: {_reason(error)}", "Correct the stylesheet or the record."
            ) from error
        return result or ""


def _set(executable: Any, parameters: Mapping[str, str]) -> None:
    for name, value in parameters.items():
        executable.set_parameter(name, _processor().make_string_value(value, encoding="UTF-8"))


def xpath_fault(expression: str) -> str:
    """Why an XPath that needs no document fails, or an empty string."""
    from saxonche import PySaxonApiError

    try:
        with _quiet():
            _processor().new_xpath_processor().evaluate(expression, encoding="UTF-8")
    except PySaxonApiError as error:
        return _reason(error)
    return ""


def check_stylesheet(text: str) -> None:
    """Compile it for its errors alone."""
    Stylesheet(text)
