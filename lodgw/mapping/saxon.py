"""XSLT by Saxon, confined: a stylesheet reads no file, calls no host and sees no environment."""

import functools
from collections.abc import Mapping
from typing import Any

from lodgw.errors import InputError

_FEATURE = "http://saxon.sf.net/feature/"


class XsltError(InputError):
    """A stylesheet does not compile, or stops on a document."""


@functools.cache
def _processor() -> Any:
    from saxonche import PySaxonProcessor

    processor = PySaxonProcessor(license=False)
    # Either property alone leaves a way out.
    processor.set_configuration_property(_FEATURE + "allowedProtocols", "")
    processor.set_configuration_property(_FEATURE + "allow-external-functions", "false")
    return processor


class Stylesheet:
    """Compiled once, with its parameters, and applied to many documents."""

    def __init__(self, text: str, parameters: Mapping[str, str] | None = None) -> None:
        from saxonche import PySaxonApiError

        processor = _processor()
        try:
            compiler = processor.new_xslt30_processor()
            self._executable = compiler.compile_stylesheet(stylesheet_text=text, encoding="UTF-8")
        except PySaxonApiError as error:
            raise XsltError(f"The XSLT does not compile: {error}", "Correct the stylesheet.") from error
        for name, value in (parameters or {}).items():
            self._executable.set_parameter(name, processor.make_string_value(value, encoding="UTF-8"))

    def transform(self, xml: str) -> str:
        from saxonche import PySaxonApiError

        try:
            document = _processor().parse_xml(xml_text=xml, encoding="UTF-8")
            result: str | None = self._executable.transform_to_string(xdm_node=document)
        except PySaxonApiError as error:
            raise XsltError(f"The XSLT stopped: {error}", "Correct the stylesheet or the record.") from error
        return result or ""
